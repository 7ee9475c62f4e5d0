package org.mlsl.zone;

import java.util.List;
import org.mlsl.formula.Relation;

/** {@code x_i - x_j ≺ bound}, where clock 0 is always 0. */
public record Constraint(int i, int j, long bound) {
  /** The constraints that together say {@code clock ⋈ constant}; the relation is not {@code !=}. */
  public static List<Constraint> of(int clock, Relation relation, long constant) {
    return switch (relation) {
      case LESS -> List.of(new Constraint(clock, 0, Bounds.strict(constant)));
      case AT_MOST -> List.of(new Constraint(clock, 0, Bounds.weak(constant)));
      case GREATER -> List.of(new Constraint(0, clock, Bounds.strict(-constant)));
      case AT_LEAST -> List.of(new Constraint(0, clock, Bounds.weak(-constant)));
      case EQUAL ->
          List.of(
              new Constraint(clock, 0, Bounds.weak(constant)),
              new Constraint(0, clock, Bounds.weak(-constant)));
      case UNEQUAL -> throw new IllegalArgumentException("!= is no convex constraint");
    };
  }

  public Constraint negation() {
    return new Constraint(j, i, Bounds.negation(bound));
  }

  /** Gives an automaton's clocks, by their number in it, their numbers in the whole zone. */
  public Constraint renumbered(int[] clocks) {
    return new Constraint(clocks[i], clocks[j], bound);
  }

  // The rest is for constraints on one clock.

  public int clock() {
    return i + j;
  }

  public boolean isUpper() {
    return j == 0;
  }

  /** The constant with which the clock is compared. */
  public long constant() {
    return isUpper() ? Bounds.constant(bound) : -Bounds.constant(bound);
  }

  /** Tells whether it holds when the clock shows {@code value / scale}. */
  public boolean holds(long value, long scale) {
    long difference = isUpper() ? value : -value;
    long limit = Bounds.constant(bound) * scale;
    return Bounds.isStrict(bound) ? difference < limit : difference <= limit;
  }
}
