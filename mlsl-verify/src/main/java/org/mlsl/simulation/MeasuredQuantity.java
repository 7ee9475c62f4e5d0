package org.mlsl.simulation;

import java.util.ArrayList;
import java.util.List;
import org.mlsl.ground.ClockTest;
import org.mlsl.ground.Expression;
import org.mlsl.ground.Grounder;

/** What a query measures, in terms of cells and clocks. Immutable. */
final class MeasuredQuantity {
  private static final int NO_CELL = -1;

  /** A cell that stands for a constraint on a clock. */
  record Alarm(int cell, QueriedClock clock, ClockTest test) {
    /** The tick at which the clock shows the constant, unless it is set before. */
    long tick(TimedState state) {
      return clock.origin(state) + test.constant() * TimedState.TICKS;
    }
  }

  /** For each formula, the cell that is 1 while it holds. */
  final int[] truths;

  final List<Alarm> alarms = new ArrayList<>();
  final MeasuredTerm term;

  /** The cell that is 1 while a formula has no value, if that can be. */
  private final int undefined;

  MeasuredQuantity(MeasuredTerm term, Grounder.Named named, JunctionCounters counters) {
    this.term = term;
    truths =
        named.formulas().stream().mapToInt(formula -> counters.truth(formula.get(0))).toArray();
    Expression lacking = Expression.junction(false, named.undefined());
    undefined = lacking.isConstant(false) ? NO_CELL : counters.truth(lacking);
    named
        .clockTests()
        .forEach(
            (cell, test) ->
                alarms.add(new Alarm(cell, QueriedClock.of(test, named.network()), test)));
  }

  /** Tells whether one of the formulas has no value. */
  boolean lacksValue(TimedState state) {
    return undefined != NO_CELL && state.store.get(undefined) == 1;
  }
}
