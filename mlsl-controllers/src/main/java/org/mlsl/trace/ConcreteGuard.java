package org.mlsl.trace;

import java.util.List;
import org.mlsl.elaboration.ClockConstraint;
import org.mlsl.elaboration.PlainGuard;
import org.mlsl.formula.Term;
import org.mlsl.syntax.TermValues;

/** A guard or invariant, ready to be evaluated in concrete states. */
final class ConcreteGuard {
  final List<ClockConstraint> clocks;
  private final ConcreteFormula condition;

  ConcreteGuard(PlainGuard guard) {
    clocks = guard.clocks();
    condition = new ConcreteFormula(guard.condition());
  }

  boolean isOnClocksAlone() {
    return condition.isAlwaysTrue();
  }

  /** Throws {@link TermValues.Undefined} if it has no value, unless a fixed clock bound fails. */
  boolean holds(StateValues values) {
    for (ClockConstraint constraint : clocks) {
      if (constraint.isFixed() && !holds(constraint, values)) {
        return false;
      }
    }
    return condition.holds(values) && clocksHold(values);
  }

  boolean clocksHold(StateValues values) {
    for (ClockConstraint constraint : clocks) {
      if (!holds(constraint, values)) {
        return false;
      }
    }
    return true;
  }

  private static boolean holds(ClockConstraint constraint, StateValues values) {
    return constraint
        .relation()
        .holds(
            values.of(Term.variable(constraint.clock())).compareTo(values.of(constraint.limit())));
  }
}
