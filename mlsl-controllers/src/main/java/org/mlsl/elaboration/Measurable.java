package org.mlsl.elaboration;

import org.mlsl.acta.Network;
import org.mlsl.formula.Formula;
import org.mlsl.formula.Term;
import org.mlsl.query.StatisticalQuery;
import org.mlsl.syntax.Variables;

/** Checks that a statistical query has a meaning in a network. */
public final class Measurable {
  private Measurable() {}

  /** Throws {@link IllegalArgumentException} for a mistake. */
  public static void check(StatisticalQuery query, Network network) {
    for (Formula formula : query.formulas()) {
      if (StateFormula.of(formula, network).deadlock()) {
        throw new IllegalArgumentException(
            "an estimate cannot speak of deadlock: it counts time-locks by itself, and 'check A[] !deadlock' finds any deadlock");
      }
    }
    Term term = query.term().orElse(Term.of(0));
    if (Variables.measuresView(term)) {
      throw new IllegalArgumentException("len and width belong in formulas, not in " + term);
    }
    for (String name : Variables.of(term)) {
      StateFormula.of(Term.variable(name).le(Term.of(0)), network);
    }
  }
}
