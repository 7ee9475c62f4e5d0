package org.mlsl.product;

import org.mlsl.ground.IntExpression;
import org.mlsl.ground.LaneCode;
import org.mlsl.ground.LinearSum;
import org.mlsl.ground.Update;

/** An update compiled for packed states. */
public final class CompiledUpdate {
  /** What {@link #apply} returns for a modelling error. */
  public static final int FAULT = -1;

  private final Update update;
  private final Field[] fields;
  private final int lanes;

  /** The one target, or {@link #FAULT} if an index picks it. */
  private final int fixedCell;

  // The usual, linear value, which is worked out without allocating.
  private final boolean linear;
  private final long constant;
  private final Field[] read;
  private final long[] factors;

  CompiledUpdate(Update update, Field[] fields, int lanes) {
    this.update = update;
    this.fields = fields;
    this.lanes = lanes;
    this.fixedCell = update.hasFixedTarget() ? update.cell() : FAULT;
    this.linear = update.value() instanceof LinearSum;
    LinearSum sum = update.value() instanceof LinearSum value ? value : LinearSum.of(0);
    this.constant = sum.constant();
    this.read = sum.cells().stream().map(cell -> fields[cell]).toArray(Field[]::new);
    this.factors = sum.factors().stream().mapToLong(Integer::longValue).toArray();
  }

  /** Changes the state, and returns the cell that it has set, or {@link #FAULT}. */
  public int apply(long[] state) {
    int cell = fixedCell != FAULT ? fixedCell : pick(state);
    long value = linear ? constant : update.value().value(Field.reader(fields, state));
    if (cell == FAULT || value == IntExpression.UNDEFINED) {
      return FAULT;
    }
    for (int i = 0; i < read.length; i++) {
      value = Math.addExact(value, factors[i] * read[i].get(state));
    }
    Field target = fields[cell];
    value =
        switch (update.kind()) {
          case ASSIGN -> value;
          case CLAIM -> LaneCode.claim(target.get(state), value, lanes);
          case UNCLAIM -> LaneCode.unclaim(target.get(state));
          case RESERVE -> LaneCode.reserve(target.get(state));
          case KEEP -> LaneCode.keep(target.get(state), value);
          case FAIL -> IntExpression.UNDEFINED;
        };
    if (value < target.low() || value > target.high()) {
      return FAULT;
    }
    target.set(state, value);
    return cell;
  }

  private int pick(long[] state) {
    long index = update.index().value(Field.reader(fields, state));
    return index < 0 || index >= update.targets().size()
        ? FAULT
        : update.targets().get((int) index);
  }
}
