package org.mlsl.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mlsl.acta.Network;
import org.mlsl.ground.InvariantNote;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.limit.Watchdog;
import org.mlsl.query.Query;

/** Runs one check within its limits, and makes a result of however it ends. */
final class LimitedCheck {
  private final ModelChecker options;
  private final ResourceMonitor monitor;
  private final Watchdog watchdog;

  LimitedCheck(ModelChecker options) {
    this.options = options;
    this.monitor = new ResourceMonitor(options.memoryLimit, options.threads);
    this.watchdog = new Watchdog("check", options.timeout, options.cancelled);
  }

  Result run(Network network, Query query) {
    if (options.crossCheck) {
      CrossCheck check = CrossCheck.of(options.reductions);
      return run(() -> check.run(network, query, monitor), check::answerSoFar);
    }
    Method method = options.reductions ? new FirstAnswer() : Method.FULL_PRODUCT;
    return run(
        () -> new Verification(network, query).answer(method, monitor).orElseThrow(),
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
    if (monitor.droppedStep()) {
      notes.add(InvariantNote.DROPPED);
    }
    return new Result(answer, reason, notes, statistics());
  }

  private Result failed(Throwable cause) {
    if (cause instanceof ResourceMonitor.Exhausted) {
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
    return new Statistics(monitor, watchdog.elapsed());
  }
}
