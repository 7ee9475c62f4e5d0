package org.mlsl.limit;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;

/** Threads that share the parts of a job with their caller. They start when first needed. */
public final class WorkerPool implements AutoCloseable {
  private final ExecutorService helpers =
      Executors.newCachedThreadPool(task -> Watchdog.worker("helper", task));

  /** Runs the job for each number below {@code parts}, on so many threads. */
  public void forEach(int parts, int threads, IntConsumer job) {
    AtomicInteger next = new AtomicInteger();
    Runnable work =
        () -> {
          for (int part = next.getAndIncrement(); part < parts; part = next.getAndIncrement()) {
            job.accept(part);
          }
        };
    List<Future<?>> running = new ArrayList<>();
    for (int helper = 1; helper < Math.min(threads, parts); helper++) {
      running.add(helpers.submit(work));
    }
    work.run();
    running.forEach(WorkerPool::await);
  }

  /**
   * Runs a job on the caller's thread, and the next job beside it or after it. The first tells
   * whether the next is needed, which is also the result. If it is not, its failure does not count.
   */
  public boolean overlap(BooleanSupplier first, Runnable next, int threads) {
    if (threads == 1) {
      boolean needed = first.getAsBoolean();
      if (needed) {
        next.run();
      }
      return needed;
    }
    CompletableFuture<Void> running = CompletableFuture.runAsync(next, helpers);
    boolean needed = first.getAsBoolean();
    await(needed ? running : running.exceptionally(failure -> null));
    return needed;
  }

  @Override
  public void close() {
    helpers.shutdownNow();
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
      throw (RuntimeException) Objects.requireNonNull(e.getCause());
    }
  }
}
