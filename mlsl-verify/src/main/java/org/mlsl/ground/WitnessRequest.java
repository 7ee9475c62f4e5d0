package org.mlsl.ground;

import java.util.OptionalInt;

/**
 * Asks for a witness of a problem; or, with a bound, for a wait of {@code p --> q} that is longer.
 */
public record WitnessRequest(Problem problem, OptionalInt longerThan) {
  public static WitnessRequest of(Problem problem) {
    return new WitnessRequest(problem, OptionalInt.empty());
  }

  /** The one problem whose witnesses are those asked for. */
  public Problem withStopwatch() {
    return longerThan.isPresent() ? Stopwatch.late(problem, longerThan.getAsInt()) : problem;
  }

  /** Tells whether a run that holds time up for ever, or ends in a time-lock, is a witness. */
  public boolean countsConvergentRuns() {
    Objective objective = problem.objective();
    return objective.kind() != Objective.Kind.STATE && !objective.nonzeno() && longerThan.isEmpty();
  }
}
