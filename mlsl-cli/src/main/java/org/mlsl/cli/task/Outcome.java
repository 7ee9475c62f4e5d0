package org.mlsl.cli.task;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mlsl.input.Diagnostic;
import org.mlsl.limit.Watchdog;
import org.mlsl.model.Task;
import org.mlsl.prover.Proof;
import org.mlsl.query.Verdict;
import org.mlsl.statistics.Estimate;
import org.mlsl.trace.ModellingException;
import org.mlsl.verify.Result;

/**
 * What became of a task.
 *
 * @param reason why the verdict is unknown
 * @param result the model checker's result, for a {@code check} that it finished
 * @param error the modelling error that ended the task
 * @param proof the prover's result, for a {@code prove}
 * @param explanation why the formula of an {@code eval} or of a counter-model has its truth, if
 *     asked for
 * @param estimate the figures of an {@code estimate}
 */
public record Outcome(
    Task task,
    Verdict verdict,
    @Nullable String reason,
    @Nullable Result result,
    @Nullable ModellingException error,
    @Nullable Proof proof,
    @Nullable String explanation,
    @Nullable Estimate estimate) {
  public static Outcome of(Task task, boolean holds) {
    return new Outcome(task, Verdict.of(holds), null, null, null, null, null, null);
  }

  public static Outcome of(Task task, Result result) {
    return new Outcome(
        task, result.verdict(), result.reason().orElse(null), result, null, null, null, null);
  }

  public static Outcome of(Task task, Proof proof) {
    return new Outcome(
        task,
        proof.verdict(),
        proof.reason().orElse(null),
        null,
        proof.error().orElse(null),
        proof,
        null,
        null);
  }

  public static Outcome of(Task task, Estimate estimate) {
    return new Outcome(
        task, estimate.verdict(), estimate.reason().orElse(null), null, null, null, null, estimate);
  }

  static Outcome unknown(Task task, String reason) {
    return new Outcome(task, Verdict.UNKNOWN, reason, null, null, null, null, null);
  }

  static Outcome failed(Task task, ModellingException error) {
    return new Outcome(
        task,
        Verdict.UNKNOWN,
        "a modelling error: " + error.diagnostic().message(),
        null,
        error,
        null,
        null,
        null);
  }

  Outcome explained(String text) {
    return new Outcome(task, verdict, reason, result, error, proof, text, estimate);
  }

  /** Returns what {@code sup}, {@code inf} or {@code within ?} comes to, in words. */
  public Optional<String> bound() {
    if (result == null || !(task instanceof Task.Check check)) {
      return Optional.empty();
    } else if (result.leastBound().isPresent()) {
      return Optional.of("the least bound is " + result.leastBound().getAsInt());
    } else if (verdict == Verdict.FALSE) {
      return check.query().term().map(term -> "no reachable state satisfies the condition");
    }
    return result
        .extremum()
        .map(
            bound ->
                check.query().term().orElseThrow()
                    + (bound.value().isPresent() ? " " : " is ")
                    + bound);
  }

  /** Returns the modelling error with its place, which for one in the query is the task's. */
  public Optional<Diagnostic> mistake() {
    return Optional.ofNullable(error)
        .map(ModellingException::diagnostic)
        .map(found -> Diagnostic.at(found.place().orElse(task.place()), found.message()));
  }

  public boolean isUnexpected() {
    return verdict != Verdict.UNKNOWN && verdict != task.expected();
  }

  /** Tells whether mlsl caught itself out, as when two methods disagree. */
  public boolean isFault() {
    return reason != null && reason.startsWith(Watchdog.FAULT);
  }
}
