package org.mlsl.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.mlsl.evaluation.Evaluator;
import org.mlsl.evaluation.Valuation;
import org.mlsl.formula.Formula;
import org.mlsl.traffic.Rational;

/** Says in words what keeps an instance from an edge. */
final class DisabledReasons {
  private DisabledReasons() {}

  /** The edge must not be enabled. */
  static String of(Automaton automaton, int edge, State state) {
    String location = state.locals.get(automaton.index).location().name();
    if (!automaton.edges.get(edge).source().equals(location)) {
      return automaton.instance + " is in " + location;
    }
    List<String> reasons = new ArrayList<>();
    for (Formula part : conjuncts(automaton.edges.get(edge).guard())) {
      Valuation valuation = Valuation.empty();
      StringJoiner values = new StringJoiner(", ", " with ", "").setEmptyValue("");
      for (String name : new TreeSet<>(part.freeVariables())) {
        Rational value = state.value(automaton, name);
        if (value != null) {
          valuation = valuation.withNumber(name, value);
          values.add(name + " = " + value);
        }
      }
      if (!Evaluator.of(part).holds(state.snapshot(), automaton.view, valuation)) {
        reasons.add(part + " is false" + values);
      }
    }
    return String.join("; ", reasons);
  }

  private static List<Formula> conjuncts(Formula formula) {
    return formula instanceof Formula.And and
        ? Stream.concat(conjuncts(and.left()).stream(), conjuncts(and.right()).stream()).toList()
        : List.of(formula);
  }
}
