package org.mlsl.search;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.mlsl.limit.Watchdog;

/** Threads that share the parts of a job with their caller. They start when first needed. */
final class Crew implements AutoCloseable {
  private final int threads;
  private @Nullable ExecutorService helpers;

  Crew(int threads) {
    this.threads = threads;
  }

  /**
   * Runs the job for each number below {@code parts}, on so many threads, and returns when all are
   * done.
   */
  void forEach(int parts, int working, IntConsumer job) {
    AtomicInteger next = new AtomicInteger();
    Runnable work =
        () -> {
          for (int part = next.getAndIncrement(); part < parts; part = next.getAndIncrement()) {
            job.accept(part);
          }
        };
    List<Future<?>> running = new ArrayList<>();
    for (int helper = 1; helper < Math.min(working, parts); helper++) {
      running.add(helpers().submit(work));
    }
    work.run();
    for (Future<?> future : running) {
      await(future);
    }
  }

  private ExecutorService helpers() {
    if (helpers == null) {
      helpers = Executors.newFixedThreadPool(threads - 1, task -> Watchdog.worker("search", task));
    }
    return helpers;
  }

  private static void await(Future<?> future) {
    try {
      future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    if (helpers != null) {
      helpers.shutdownNow();
    }
  }
}
