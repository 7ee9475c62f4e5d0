package org.mlsl.trace;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mlsl.elaboration.ClockConstraint;
import org.mlsl.elaboration.Guard;
import org.mlsl.evaluation.Evaluator;
import org.mlsl.evaluation.Valuation;
import org.mlsl.formula.Formula;
import org.mlsl.traffic.Rational;

/** A guard or invariant, ready to be evaluated in concrete states. */
final class ConcreteGuard {
  final List<ClockConstraint> clocks;
  private final @Nullable Evaluator evaluator;
  private final Set<String> names;

  ConcreteGuard(Guard guard) {
    clocks = guard.clocks();
    evaluator =
        guard.condition().equals(Formula.truth(true)) ? null : Evaluator.of(guard.condition());
    names = guard.condition().freeVariables();
  }

  boolean isOnClocksAlone() {
    return evaluator == null;
  }

  boolean holds(State state, Automaton automaton) {
    return clocksHold(state, automaton) && restHolds(state, automaton);
  }

  boolean clocksHold(State state, Automaton automaton) {
    for (ClockConstraint constraint : clocks) {
      if (!constraint.holds(state.clock(automaton, constraint.clock()))) {
        return false;
      }
    }
    return true;
  }

  boolean restHolds(State state, Automaton automaton) {
    if (evaluator == null) {
      return true;
    }
    Valuation valuation = Valuation.empty();
    for (String name : names) {
      Rational value = state.value(automaton, name);
      valuation = value == null ? valuation : valuation.withNumber(name, value);
    }
    return evaluator.holds(state.snapshot(), automaton.view, valuation);
  }
}
