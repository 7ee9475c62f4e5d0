package org.mlsl.reduction;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mlsl.timing.Schedule;
import org.mlsl.trace.Trace;

/** A witness, or null if there is none, and the names of the reductions that showed it. */
public record Decision(@Nullable Trace witness, List<String> reductions) {
  /** The trace of a candidate, or nothing if the whole network has no such witness. */
  static Optional<Trace> confirmed(
      Optional<Schedule> candidate, Function<Schedule, Trace> confirm) {
    try {
      return candidate.map(confirm);
    } catch (IllegalStateException e) {
      // Groups that start in committed locations, for one, cannot simply take turns.
      return Optional.empty();
    }
  }
}
