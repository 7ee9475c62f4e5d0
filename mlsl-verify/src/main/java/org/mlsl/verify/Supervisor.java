package org.mlsl.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mlsl.acta.Network;
import org.mlsl.limit.InvariantNote;
import org.mlsl.limit.Watchdog;
import org.mlsl.query.Query;
import org.mlsl.search.Meter;

/** Runs one check within its limits, and makes a result of however it ends. */
final class Supervisor {
  private final ModelChecker options;
  private final Meter meter;
  private final Watchdog watchdog;

  Supervisor(ModelChecker options) {
    this.options = options;
    this.meter = new Meter(options.memoryLimit, options.threads);
    this.watchdog = new Watchdog("check", options.timeout, options.cancelled);
  }

  Result run(Network network, Query query) {
    if (options.crossCheck) {
      CrossCheck check = CrossCheck.of(options.reductions);
      return run(() -> check.run(network, query, meter), check::answerSoFar);
    }
    Method method = options.reductions ? new FirstAnswer() : Method.FULL_PRODUCT;
    return run(
        () -> new Verification(network, query).answer(method, meter).orElseThrow(),
        Optional::empty);
  }

  /** At the time limit, the answer so far stands if there is one. */
  Result run(Supplier<Answer> check, Supplier<Optional<Answer>> soFar) {
    return watchdog.run(
        () -> result(check.get(), null),
        () -> options.progress.accept(statistics()),
        reason -> watchdog.isOverdue() ? overdue(soFar, reason) : unknown(reason),
        this::failed);
  }

  private Result overdue(Supplier<Optional<Answer>> soFar, String reason) {
    try {
      return soFar.get().map(answer -> result(answer, null)).orElseGet(() -> unknown(reason));
    } catch (IllegalStateException e) {
      return failed(e);
    }
  }

  private Result result(Answer answer, @Nullable String reason) {
    List<String> notes = new ArrayList<>(answer.notes());
    if (meter.droppedStep()) {
      notes.add(InvariantNote.DROPPED);
    }
    return new Result(answer, reason, notes, statistics());
  }

  private Result failed(Throwable cause) {
    if (cause instanceof Meter.Exhausted) {
      return unknown(String.valueOf(cause.getMessage()));
    }
    return unknown(
        cause instanceof OutOfMemoryError
            ? "the search ran out of memory"
            : Watchdog.reason(cause));
  }

  private Result unknown(String reason) {
    return result(Answer.UNKNOWN, reason);
  }

  private Statistics statistics() {
    return new Statistics(meter, watchdog.elapsed());
  }
}
