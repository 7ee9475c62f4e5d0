package org.mlsl.prover;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mlsl.arithmetic.Solver;
import org.mlsl.arithmetic.Undecided;
import org.mlsl.limit.Watchdog;

/** Runs one proof within its limits, and makes a verdict of however it ends. */
final class ProofRunner {
  private static final long STACK_BYTES = 256L << 20;
  private static final long POLL_MILLISECONDS = 20;

  private final Watchdog watchdog;
  private volatile @Nullable Solver running;

  ProofRunner(@Nullable Duration timeout, BooleanSupplier cancelled) {
    this.watchdog = new Watchdog("proof", timeout, cancelled, STACK_BYTES, this::stop);
  }

  Proof run(Function<Solver, Proof> work) {
    return watchdog.run(
        () -> {
          try (Solver solver = new Solver()) {
            running = solver;
            return work.apply(solver);
          }
        },
        () -> {},
        Proof::unknown,
        ProofRunner::failed);
  }

  private static Proof failed(Throwable failure) {
    if (failure instanceof Undecided) {
      return Proof.unknown(String.valueOf(failure.getMessage()));
    } else if (failure instanceof OutOfMemoryError || failure instanceof StackOverflowError) {
      return Proof.unknown("the proof ran out of memory");
    }
    return Proof.unknown(Watchdog.reason(failure));
  }

  /** Z3 forgets an interrupt that comes between two calls, so it is repeated until the end. */
  private void stop(Thread worker) {
    boolean interrupted = Thread.interrupted();
    while (worker.isAlive()) {
      // An interrupt while Z3 is being unpacked could leave it unusable for every later proof.
      Solver solver = running;
      if (solver != null) {
        worker.interrupt();
        solver.interrupt();
      }
      try {
        worker.join(POLL_MILLISECONDS);
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
