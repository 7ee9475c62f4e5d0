package org.mlsl.limit;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs one piece of work on a thread of its own, and interrupts it at a limit. */
public final class Watchdog {
  /** How the reason for {@code unknown} starts when mlsl has caught itself out. */
  public static final String FAULT = "a fault in mlsl, please report it with this model: ";

  private static final long TICK_MILLIS = 50;
  private static final long STACK_BYTES = 64 << 20;

  private final String job;
  private final @Nullable Duration timeout;
  private final BooleanSupplier cancelled;
  private final long stackBytes;
  private final Consumer<Thread> stop;
  private final long start = System.nanoTime();

  /** Starts the clock for a job, such as a "check". */
  public Watchdog(String job, @Nullable Duration timeout, BooleanSupplier cancelled) {
    this(job, timeout, cancelled, STACK_BYTES, Thread::interrupt);
  }

  /**
   * Starts the clock for a job that runs native code, which an interrupt does not reach and a stack
   * overflow would crash.
   *
   * @param stop ends the thread of the work, however the run ends
   */
  public Watchdog(
      String job,
      @Nullable Duration timeout,
      BooleanSupplier cancelled,
      long stackBytes,
      Consumer<Thread> stop) {
    this.job = job;
    this.timeout = timeout;
    this.cancelled = cancelled;
    this.stackBytes = stackBytes;
    this.stop = stop;
  }

  /**
   * Returns what the work does, or else what one of the functions makes of its end.
   *
   * @param tick called several times a second, on the calling thread
   * @param stopped takes the reason for which the work was stopped
   * @param failed takes what the work threw
   */
  public <T> T run(
      Callable<T> work, Runnable tick, Function<String, T> stopped, Function<Throwable, T> failed) {
    FutureTask<T> task = new FutureTask<>(work);
    Thread worker = worker(job, task, stackBytes);
    worker.start();
    try {
      return await(task, tick, stopped);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return stopped.apply("the " + job + " was cancelled");
    } catch (ExecutionException e) {
      return failed.apply(Objects.requireNonNull(e.getCause()));
    } finally {
      stop.accept(worker);
    }
  }

  /** Returns nothing if time or memory runs out, or this thread is interrupted. */
  public static <T> Optional<T> within(Duration limit, Callable<T> work) {
    if (limit.isNegative()) {
      return Optional.empty();
    }
    return new Watchdog("work", limit, () -> false)
        .run(
            () -> Optional.of(work.call()),
            () -> {},
            reason -> Optional.empty(),
            failure -> {
              if (failure instanceof OutOfMemoryError) {
                return Optional.empty();
              }
              throw new IllegalStateException(failure);
            });
  }

  /** Returns a thread, not yet started, whose stack has room for deep formulas. */
  public static Thread worker(String job, Runnable work) {
    return worker(job, work, STACK_BYTES);
  }

  private static Thread worker(String job, Runnable work, long stackBytes) {
    Thread worker = new Thread(null, work, "mlsl-" + job, stackBytes);
    worker.setDaemon(true);
    return worker;
  }

  private <T> T await(FutureTask<T> task, Runnable tick, Function<String, T> stopped)
      throws InterruptedException, ExecutionException {
    while (true) {
      if (cancelled.getAsBoolean()) {
        return stopped.apply("the " + job + " was cancelled");
      } else if (timeout != null && isOverdue()) {
        return stopped.apply(
            "the time limit of "
                + BigDecimal.valueOf(timeout.toMillis(), 3).stripTrailingZeros().toPlainString()
                + " s was reached");
      }
      try {
        return task.get(TICK_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        tick.run();
      }
    }
  }

  /** Tells whether the time limit has been reached. */
  public boolean isOverdue() {
    return timeout != null && elapsed().compareTo(timeout) >= 0;
  }

  /** Returns the time since the clock was started. */
  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - start);
  }

  /**
   * Returns the reason for {@code unknown} after a failure that any engine can have; throws any
   * other.
   */
  public static String reason(Throwable failure) {
    if (failure instanceof ArithmeticException) {
      return "a clock bound or a sum overflowed";
    } else if (failure instanceof IllegalStateException) {
      // The engines disagree, so neither verdict can be trusted.
      return FAULT + failure.getMessage();
    } else if (failure instanceof Error error) {
      throw error;
    }
    throw (RuntimeException) failure;
  }

  /** Refuses a time limit that no job could meet. */
  public static void requireLimit(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw new IllegalArgumentException("a time limit must be above 0");
    }
  }
}
