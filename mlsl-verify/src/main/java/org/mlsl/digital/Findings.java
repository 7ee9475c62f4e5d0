package org.mlsl.digital;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mlsl.ground.WitnessRequest;
import org.mlsl.timing.Schedule;
import org.mlsl.traffic.Rational;

/**
 * What the diagram engine has found out about a problem. Immutable.
 *
 * @param witness a witness, or a run to a modelling error
 * @param mayTimeLock whether, with no witness on whole time, one could end in a time-lock between
 *     two ticks
 * @param longestWait for a problem on runs, the one that stays longest, if any stays at all
 */
public record Findings(
    @Nullable Schedule witness, boolean mayTimeLock, @Nullable Wait longestWait) {
  /** In place of the length of a wait that never ends. */
  static final long FOR_EVER = Long.MAX_VALUE;

  /** A run that stays in the states of the objective, from some time on and for so long. */
  public record Wait(Schedule run, Rational start, long length) {
    /** As much of the run as exceeds a bound; under {@code nonzeno}, with its endless rest. */
    public Optional<Schedule> longerThan(int bound, boolean nonzeno) {
      if (length <= bound) {
        return Optional.empty();
      }
      Rational late = start.plus(Rational.of(bound + 1L));
      Schedule unrolled = run.unrolledPast(late);
      return Optional.of(nonzeno ? unrolled : unrolled.until(late));
    }
  }

  /** What a request on the problem asks for, or a run to a modelling error. */
  public Optional<Schedule> witness(WitnessRequest request) {
    if (request.longerThan().isEmpty() || (witness != null && witness.faulty())) {
      return Optional.ofNullable(witness);
    }
    return Optional.ofNullable(longestWait)
        .flatMap(
            wait ->
                wait.longerThan(
                    request.longerThan().getAsInt(), request.problem().objective().nonzeno()));
  }
}
