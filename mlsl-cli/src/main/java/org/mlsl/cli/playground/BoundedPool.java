package org.mlsl.cli.playground;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.mlsl.limit.Watchdog;

/** Bounds how many pieces of work go on at once, and how long a request waits for each. */
final class BoundedPool {
  private static final int WAIT_SECONDS = 3;

  private final Semaphore places;
  private final Duration limit;

  BoundedPool(int count, Duration limit) {
    this.places = new Semaphore(count, true);
    this.limit = limit;
  }

  /** Returns the work's result. Cancelling the work, or its time limit, interrupts it. */
  <T> T run(Callable<T> work, BooleanSupplier cancelled) {
    try {
      if (!places.tryAcquire(WAIT_SECONDS, TimeUnit.SECONDS)) {
        throw new HttpStatusException(503, "the playground is busy: cancel a task, or try again");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw stopped();
    }
    return new Watchdog("playground-work", limit, cancelled)
        .run(
            () -> {
              // A place is free when its work has ended, not when the request has given up on it.
              try {
                return work.call();
              } finally {
                places.release();
              }
            },
            () -> {},
            reason -> {
              throw cancelled.getAsBoolean() ? new CancellationException() : stopped();
            },
            failure -> {
              throw failed(failure);
            });
  }

  private static HttpStatusException stopped() {
    return new HttpStatusException(
        503,
        Thread.currentThread().isInterrupted()
            ? "the playground is shutting down"
            : "the time limit was reached");
  }

  private static RuntimeException failed(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return new HttpStatusException(503, "the playground ran out of memory");
    }
    return failure instanceof RuntimeException cause ? cause : new IllegalStateException(failure);
  }
}
