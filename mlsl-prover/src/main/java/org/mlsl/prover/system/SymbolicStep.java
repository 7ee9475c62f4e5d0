package org.mlsl.prover.system;

import org.mlsl.arithmetic.SmtFormula;

/**
 * A symbolic step.
 *
 * @param enabled that the step is tried
 * @param error that its actions are a modelling error
 * @param admitted that the invariants allow the configuration after it
 */
public record SymbolicStep(
    SmtFormula enabled, SmtFormula error, SmtFormula admitted, Configuration after) {
  public SmtFormula isTaken() {
    return SmtFormula.all(enabled, error.not(), admitted);
  }
}
