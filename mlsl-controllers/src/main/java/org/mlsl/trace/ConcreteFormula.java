package org.mlsl.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mlsl.elaboration.DataFormula;
import org.mlsl.evaluation.Evaluator;
import org.mlsl.evaluation.Valuation;
import org.mlsl.formula.Formula;
import org.mlsl.formula.Term;
import org.mlsl.syntax.TermValues;
import org.mlsl.traffic.Rational;

/** A formula, ready to be evaluated in concrete states. */
final class ConcreteFormula {
  private final DataFormula formula;
  private final @Nullable Evaluator surely;
  private final @Nullable Evaluator possibly;
  private final List<String> names;

  ConcreteFormula(DataFormula formula) {
    this.formula = formula;
    this.surely =
        formula.surely().equals(Formula.truth(true)) ? null : Evaluator.of(formula.surely());
    this.possibly = formula.isTotal() ? null : Evaluator.of(formula.possibly());
    this.names =
        formula.surely().and(formula.possibly()).freeVariables().stream()
            .filter(name -> !name.equals("ego") && !formula.parts().containsKey(name))
            .toList();
  }

  boolean isAlwaysTrue() {
    return surely == null;
  }

  /** Throws {@link TermValues.Undefined} if the formula has no value. */
  boolean holds(StateValues values) {
    return holds(values, formula.cars());
  }

  /** Takes the truth of locations from a valuation that extends the formula's own. */
  boolean holds(StateValues values, Valuation given) {
    if (surely == null) {
      return true;
    }
    List<String> lacks = new ArrayList<>();
    Valuation valuation = valuation(values, given, lacks);
    if (surely.holds(values.state.snapshot(), values.view(), valuation)) {
      return true;
    } else if (possibly != null
        && possibly.holds(values.state.snapshot(), values.view(), valuation)) {
      throw new TermValues.Undefined(lacks.get(0));
    }
    return false;
  }

  private Valuation valuation(StateValues values, Valuation given, List<String> lacks) {
    Valuation valuation = given;
    for (String name : names) {
      valuation = values.bind(valuation, name);
    }
    for (Map.Entry<String, DataFormula.Part> part : formula.parts().entrySet()) {
      valuation = bind(valuation, part.getKey(), part.getValue(), values, lacks);
    }
    return valuation;
  }

  private static Valuation bind(
      Valuation valuation,
      String name,
      DataFormula.Part part,
      StateValues values,
      List<String> lacks) {
    if (part instanceof DataFormula.Comparing test) {
      Formula.Comparison comparison = test.comparison();
      Rational difference =
          value(comparison.left().minus(comparison.right()), values, new ArrayList<>());
      boolean holds = difference != null && comparison.relation().holds(difference.signum());
      if (holds && test.asksForNone()) {
        lacks.add(comparison.left() + " is none");
      }
      return valuation.withProposition(name, holds);
    } else if (part instanceof DataFormula.Lacking lacking) {
      return valuation.withProposition(name, value(lacking.term(), values, lacks) == null);
    } else if (part instanceof DataFormula.Measuring measuring) {
      return valuation.withNumber(
          name, Objects.requireNonNullElse(value(measuring.term(), values, lacks), Rational.ZERO));
    }
    throw new IllegalStateException("no meaning is known for " + part);
  }

  private static @Nullable Rational value(Term term, StateValues values, List<String> lacks) {
    try {
      return values.of(term);
    } catch (TermValues.Undefined e) {
      lacks.add(String.valueOf(e.getMessage()));
      return null;
    }
  }
}
