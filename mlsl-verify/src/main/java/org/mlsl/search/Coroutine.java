package org.mlsl.search;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.mlsl.limit.Watchdog;

/** One method of a {@link Portfolio}, on a thread of its own that runs only when given a turn. */
final class Coroutine<T> {
  final int method;
  final Meter meter;

  /** The counts at the end of the last turn that was waited for. */
  Meter.Usage usage;

  private final FutureTask<Optional<T>> task;
  private final Thread thread;
  private final Semaphore begun = new Semaphore(0);
  private final Semaphore ended = new Semaphore(0);
  private long allowed;
  private long needed;
  private boolean started;

  Coroutine(int method, Function<Meter, Optional<T>> work, Meter whole) {
    this.method = method;
    this.meter = whole.share(this::pause);
    this.usage = meter.usage();
    this.task = new FutureTask<>(() -> work.apply(meter));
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

    meter.beginTurn(threads, othersHold);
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
    usage = meter.usage();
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
