package org.mlsl.elaboration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.mlsl.acta.Domain;
import org.mlsl.acta.Network;
import org.mlsl.evaluation.Evaluator;
import org.mlsl.evaluation.Valuation;
import org.mlsl.formula.Formula;
import org.mlsl.formula.Term;
import org.mlsl.syntax.Subformulas;
import org.mlsl.syntax.Substitution;
import org.mlsl.syntax.TermValues;
import org.mlsl.traffic.Rational;
import org.mlsl.traffic.Snapshot;
import org.mlsl.traffic.View;

/** Puts the initial values of the global variables where the evaluator knows no such data. */
public final class InitialValues {
  private final Environment globals;

  /** Takes the values from a network. */
  public InitialValues(Network network) {
    this.globals = Environment.globals(network);
  }

  /**
   * Returns a formula that means the same in a view at the start, and has no array or car variable.
   *
   * @throws IllegalArgumentException if it has no value there
   */
  public Formula in(Formula formula, Snapshot snapshot, View view, Valuation numbers) {
    DataFormula lowered = PlainGuard.lowered(formula, globals, Set.of());
    if (lowered.isTotal() && lowered.surely().equals(formula)) {
      return formula;
    }
    List<String> lacks = new ArrayList<>();
    Formula surely = settled(lowered.surely(), lowered, view, lacks);
    if (Evaluator.of(surely).holds(snapshot, view, numbers)
        != Evaluator.of(settled(lowered.possibly(), lowered, view, lacks))
            .holds(snapshot, view, numbers)) {
      throw new IllegalArgumentException("the formula has no value, since " + lacks.get(0));
    }
    return surely;
  }

  private Formula settled(Formula formula, DataFormula lowered, View view, List<String> lacks) {
    Map<String, Term> terms = new HashMap<>();
    for (String name : formula.freeVariables()) {
      lowered.cars().car(name).ifPresent(car -> terms.put(name, Term.variable(car)));
      if (lowered.parts().get(name) instanceof DataFormula.Measuring part) {
        terms.put(name, Term.of(value(part.term(), view, lacks).orElse(Rational.ZERO)));
      }
    }
    return decided(Substitution.apply(formula, terms), lowered, view, lacks);
  }

  private Formula decided(Formula formula, DataFormula lowered, View view, List<String> lacks) {
    DataFormula.Part part =
        formula instanceof Formula.Proposition name ? lowered.parts().get(name.name()) : null;
    if (part instanceof DataFormula.Comparing test) {
      Formula.Comparison comparison = test.comparison();
      boolean holds =
          value(comparison.left().minus(comparison.right()), view, new ArrayList<>())
              .filter(difference -> comparison.relation().holds(difference.signum()))
              .isPresent();
      if (holds && test.asksForNone()) {
        lacks.add(comparison.left() + " is none");
      }
      return Formula.truth(holds);
    }
    return part instanceof DataFormula.Lacking lacking
        ? Formula.truth(value(lacking.term(), view, lacks).isEmpty())
        : Subformulas.map(formula, inner -> decided(inner, lowered, view, lacks));
  }

  private Optional<Rational> value(Term term, View view, List<String> lacks) {
    try {
      return Optional.of(value(term, view));
    } catch (TermValues.Undefined e) {
      lacks.add(String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  private Rational value(Term term, View view) {
    return TermValues.of(
        term,
        leaf -> {
          Environment.Declaration declared = globals.declaration(EdgeNames.base(leaf));
          if (declared == null) {
            Integer fixed =
                leaf.equals(Term.ego())
                    ? globals.number(Term.variable(view.owner().orElseThrow()), Domain.cars())
                    : globals.fixed(leaf);
            // What is left is a clock.
            return Rational.of(Objects.requireNonNullElse(fixed, 0));
          } else if (leaf instanceof Term.Element element
              && !declared.indexes().contains(value(element.index(), view))) {
            throw new TermValues.Undefined(element + " is no element of the array");
          }
          return Rational.of(declared.range().initial());
        });
  }
}
