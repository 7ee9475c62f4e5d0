package org.mlsl.elaboration;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mlsl.formula.Formula;
import org.mlsl.formula.Term;

/**
 * A guard or invariant, lowered.
 *
 * @param condition all but the clock constraints; it has no value where one of their limits has
 *     none
 */
public record PlainGuard(List<ClockConstraint> clocks, DataFormula condition) {
  /** Lowers a guard or invariant of a controller. */
  static PlainGuard of(Guard guard, Environment environment, Set<String> bound) {
    Formula condition = guard.condition();
    for (ClockConstraint constraint : guard.clocks()) {
      condition =
          constraint.isFixed() ? condition : condition.and(constraint.wholeness().eq(Term.of(0)));
    }
    return new PlainGuard(guard.clocks(), lowered(condition, environment, bound));
  }

  /**
   * Lowers a formula without clocks, in a controller or on the whole road; bound names hide others.
   */
  public static DataFormula lowered(Formula formula, Environment environment, Set<String> bound) {
    return DataLowering.of(
        formula,
        environment,
        new DataLowering.Meanings() {
          @Override
          public boolean mayBeNone(String name) {
            return !bound.contains(name) && environment.mayBeNone(name);
          }

          @Override
          public @Nullable ClockConstraint clockConstraint(Formula.Comparison comparison) {
            return null;
          }
        });
  }
}
