package org.mlsl.limit;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.function.Function;

/** One method of a {@link Portfolio}, on a thread of its own that runs only when given a turn. */
final class Coroutine<T> {
  final int method;
  final ResourceMonitor monitor;

  /** The counts at the end of the last turn that was waited for. */
  ResourceMonitor.Usage usage;

  private final FutureTask<Optional<T>> task;
  private final Thread thread;
  private final Semaphore begun = new Semaphore(0);
  private final Semaphore ended = new Semaphore(0);
  private long allowed;
  private long needed;
  private boolean started;

  Coroutine(int method, Function<ResourceMonitor, Optional<T>> work, ResourceMonitor whole) {
    this.method = method;
    this.monitor = whole.share(this::pause);
    this.usage = monitor.usage();
    this.task = new FutureTask<>(() -> work.apply(monitor));
    this.thread =
        Watchdog.worker(
            "method",
            () -> {
              task.run();
              ended.release();
            });
  }

  private void pause(long work) {
    while (work > allowed) {
      needed = work;
      ended.release();
      acquire(begun);
    }
  }

  /** The work that it must be allowed in all before it can go on. */
  long needs() {
    return needed;
  }

  void beginTurn(long work, int threads, long othersHold) {
    allowed = work;

    monitor.beginTurn(threads, othersHold);
    if (started) {
      begun.release();
    } else {
      started = true;
      thread.start();
    }
  }

  /** Waits for the end of the turn, and returns how the method ended if it did. */
  Optional<Portfolio.Ending<T>> endTurn() {
    acquire(ended);
    usage = monitor.usage();
    if (!task.isDone()) {
      return Optional.empty();
    }
    try {
      return Optional.of(new Portfolio.Ending<>(method, task.get(), null));
    } catch (ExecutionException e) {
      return Optional.of(new Portfolio.Ending<>(method, Optional.empty(), e.getCause()));
    } catch (InterruptedException e) {
      throw cancelled();
    }
  }

  void stop() {
    thread.interrupt();
  }

  private static void acquire(Semaphore semaphore) {
    try {
      semaphore.acquire();
    } catch (InterruptedException e) {
      throw cancelled();
    }
  }

  private static CancellationException cancelled() {
    Thread.currentThread().interrupt();
    return new CancellationException();
  }
}
