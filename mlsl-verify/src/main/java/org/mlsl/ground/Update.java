package org.mlsl.ground;

import java.util.function.IntUnaryOperator;

/** An action on a cell; {@code value} is the number or lane that the action takes, if any. */
public record Update(Kind kind, int cell, LinearSum value) {
  /** The actions. */
  public enum Kind {
    ASSIGN,
    CLAIM,
    UNCLAIM,
    RESERVE,
    KEEP
  }

  public Update renumbered(IntUnaryOperator numbers) {
    return new Update(kind, numbers.applyAsInt(cell), value.renumbered(numbers));
  }
}
