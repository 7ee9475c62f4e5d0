package org.mlsl.elaboration;

import org.mlsl.formula.Relation;
import org.mlsl.traffic.Rational;

/** {@code clock ⋈ bound}. */
public record ClockConstraint(String clock, Relation relation, int bound) {
  /** Tells whether a value of the clock meets the constraint. */
  public boolean holds(Rational value) {
    return relation.holds(value.compareTo(Rational.of(bound)));
  }

  @Override
  public String toString() {
    return clock + " " + relation + " " + bound;
  }
}
