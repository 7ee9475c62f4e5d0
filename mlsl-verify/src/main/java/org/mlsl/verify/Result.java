package org.mlsl.verify;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.mlsl.query.Verdict;
import org.mlsl.trace.Semantics;
import org.mlsl.trace.Trace;

/** The verdict on a query, with its evidence and statistics. Immutable. */
public final class Result {
  private final Answer answer;
  private final @Nullable String reason;
  private final List<String> notes;
  private final Statistics statistics;

  Result(Answer answer, @Nullable String reason, List<String> notes, Statistics statistics) {
    this.answer = answer;
    this.reason = reason;
    this.notes = List.copyOf(notes);
    this.statistics = statistics;
  }

  /** Returns the verdict. */
  public Verdict verdict() {
    return answer.verdict();
  }

  /**
   * Returns the run that shows a true {@code E<>} or {@code E[]}, or a false {@code A[]}, {@code
   * A<>} or {@code -->}. It is a run of the whole network, and has been replayed on {@link
   * Semantics}.
   */
  public Optional<Trace> trace() {
    return Optional.ofNullable(answer.trace());
  }

  /**
   * Returns, for a true {@code p --> q within ?}, the least T for which {@code within T} is true.
   * Where that is out of reach, there is only {@link #worstWait}.
   */
  public OptionalInt leastBound() {
    return worstWait().stream()
        .filter(wait -> wait.atLeast() == wait.atMost())
        .mapToInt(WorstWait::atMost)
        .findAny();
  }

  /** Returns, for a true {@code p --> q within ?}, the bounds between which the least T lies. */
  public Optional<WorstWait> worstWait() {
    return Optional.ofNullable(answer.worstWait());
  }

  /**
   * Returns, for a true {@code sup} or {@code inf}, the bound; the trace then comes closest to it.
   */
  public Optional<Extremum> extremum() {
    return Optional.ofNullable(answer.extremum());
  }

  /** Returns why the verdict is unknown. */
  public Optional<String> reason() {
    return Optional.ofNullable(reason);
  }

  /**
   * Returns the names of the reductions on which the verdict rests; none for the full product.
   * Which reductions there are may change.
   */
  public List<String> reductions() {
    return answer.reductions();
  }

  /**
   * Returns, after a {@linkplain ModelChecker#withCrossCheck cross-check}, the names of the methods
   * that finished, all of which gave this verdict; otherwise none. Which there are may change.
   */
  public List<String> methods() {
    return answer.methods();
  }

  /** Returns what a reader of the verdict should know, in sentences. */
  public List<String> notes() {
    return notes;
  }

  /** Returns the work done, up to the limit if one was reached. */
  public Statistics statistics() {
    return statistics;
  }

  @Override
  public String toString() {
    return verdict() + (reason == null ? "" : ": " + reason) + " (" + statistics + ")";
  }
}
