package org.mlsl.product;

import org.mlsl.ground.LaneCode;
import org.mlsl.ground.Update;

/** An update compiled for packed states. */
public final class CompiledUpdate {
  public final int cell;

  private final Update.Kind kind;
  private final Field target;
  private final int lanes;
  private final long constant;
  private final Field[] read;
  private final long[] factors;

  CompiledUpdate(Update update, Field[] fields, int lanes) {
    this.cell = update.cell();
    this.kind = update.kind();
    this.target = fields[update.cell()];
    this.lanes = lanes;
    this.constant = update.value().constant();
    this.read = new Field[update.value().cells().size()];
    this.factors = new long[read.length];
    for (int i = 0; i < read.length; i++) {
      read[i] = fields[update.value().cells().get(i)];
      factors[i] = update.value().factors().get(i);
    }
  }

  /** Changes the state, or returns false if the action is a modelling error. */
  public boolean apply(long[] state) {
    long value = constant;
    for (int i = 0; i < read.length; i++) {
      value += factors[i] * read[i].get(state);
    }
    value =
        switch (kind) {
          case ASSIGN -> value;
          case CLAIM -> LaneCode.claim(target.get(state), value, lanes);
          case UNCLAIM -> LaneCode.unclaim(target.get(state));
          case RESERVE -> LaneCode.reserve(target.get(state));
          case KEEP -> LaneCode.keep(target.get(state), value);
        };
    if (value < target.low() || value > target.high()) {
      return false;
    }
    target.set(state, value);
    return true;
  }
}
