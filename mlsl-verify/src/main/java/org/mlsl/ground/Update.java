package org.mlsl.ground;

import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;

/**
 * An action on a cell. It is a modelling error if its value or its index has none, or is out of
 * range.
 *
 * @param targets the cell; or those of an array, of which the index picks one, from 0
 * @param value the number or lane that the action takes, if any
 */
public record Update(Kind kind, List<Integer> targets, IntExpression index, IntExpression value) {
  /** The actions. */
  public enum Kind {
    ASSIGN,
    CLAIM,
    UNCLAIM,
    RESERVE,
    KEEP,
    /**
     * Always a modelling error. Its cell is the automaton's location, and its value 1 if the
     * invariant is at fault.
     */
    FAIL
  }

  public static Update of(Kind kind, int cell, IntExpression value) {
    return new Update(kind, List.of(cell), LinearSum.of(0), value);
  }

  /** The report of a guard or message without a value, or else of such an invariant. */
  static Update failure(int locationCell, boolean ofInvariant) {
    return of(Kind.FAIL, locationCell, LinearSum.of(ofInvariant ? 1 : 0));
  }

  /** Tells whether it always acts on {@link #cell}. */
  public boolean hasFixedTarget() {
    return targets.size() == 1 && index.equals(LinearSum.of(0));
  }

  public int cell() {
    return targets.get(0);
  }

  /** The cells that its index and value read. */
  public Set<Integer> reads() {
    Set<Integer> cells = index.reads();
    cells.addAll(value.reads());
    return cells;
  }

  public Update renumbered(IntUnaryOperator numbers) {
    return new Update(
        kind,
        Expression.renumbered(targets, numbers),
        index.renumbered(numbers),
        value.renumbered(numbers));
  }
}
