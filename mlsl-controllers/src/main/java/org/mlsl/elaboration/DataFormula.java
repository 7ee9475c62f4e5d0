package org.mlsl.elaboration;

import java.util.Map;
import org.mlsl.evaluation.Valuation;
import org.mlsl.formula.Formula;
import org.mlsl.formula.Term;

/**
 * A formula in the terms of the evaluator, which knows no arrays, car variables or instances. What
 * speaks of those has become a name, whose value a state gives.
 *
 * <p>An atom may have no value, as with an index outside its array. The formula then has one only
 * if the rest decides it, so it comes in two forms: each counts such atoms its own way.
 *
 * @param surely holds where the formula is true
 * @param possibly holds where it is true or has no value
 * @param parts what the new names stand for; their terms have no bound variable
 * @param cars the cars for which new names stand
 */
public record DataFormula(
    Formula surely, Formula possibly, Map<String, Part> parts, Valuation cars) {
  /** What a new name stands for. */
  public sealed interface Part {}

  /** A proposition that a comparison holds. It may be either where a side has no value. */
  public record Comparing(Formula.Comparison comparison) implements Part {
    /**
     * Tells whether it is the case of {@code none}, for a variable that stands where a car must.
     */
    public boolean asksForNone() {
      return comparison.right().equals(CarCases.car(Environment.NO_CAR));
    }
  }

  /** A proposition that a term has no value. */
  public record Lacking(Term term) implements Part {}

  /** A number, which may be any where the term has no value. */
  public record Measuring(Term term) implements Part {}

  /** Tells whether both forms are the same. */
  @SuppressWarnings("ReferenceEquality")
  public boolean isTotal() {
    return surely == possibly;
  }
}
