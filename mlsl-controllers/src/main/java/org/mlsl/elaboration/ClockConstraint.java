package org.mlsl.elaboration;

import org.mlsl.formula.Relation;
import org.mlsl.formula.Term;

/**
 * {@code clock ⋈ limit}.
 *
 * @param limit a number if it follows from numbers and parameters, and else a term of variables
 */
public record ClockConstraint(String clock, Relation relation, Term limit) {
  /** Tells whether the limit is a number. */
  public boolean isFixed() {
    return limit instanceof Term.Constant;
  }

  /** Returns the limit, which must be a number. */
  public int bound() {
    return ((Term.Constant) limit).value().intValueExact();
  }

  /** Returns a term that is 0 if the limit is a whole number, and else has no value. */
  Term wholeness() {
    return limit.remainder(Term.of(1));
  }

  @Override
  public String toString() {
    return clock + " " + relation + " " + limit;
  }
}
