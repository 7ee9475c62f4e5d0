package org.mlsl.verify;

import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.mlsl.query.Verdict;
import org.mlsl.trace.Trace;

/**
 * A verdict with its evidence.
 *
 * @param methods in a cross-check, the names of the methods that gave it
 */
record Answer(
    Verdict verdict,
    @Nullable Trace trace,
    OptionalInt leastBound,
    @Nullable Extremum extremum,
    List<String> reductions,
    List<String> notes,
    List<String> methods) {
  static final Answer UNKNOWN =
      new Answer(Verdict.UNKNOWN, null, OptionalInt.empty(), null, List.of(), List.of(), List.of());

  Answer by(List<String> names) {
    return new Answer(verdict, trace, leastBound, extremum, reductions, notes, names);
  }

  @Override
  public String toString() {
    return verdict
        + (leastBound.isPresent() ? " within " + leastBound.getAsInt() : "")
        + (extremum == null ? "" : ", " + extremum);
  }
}
