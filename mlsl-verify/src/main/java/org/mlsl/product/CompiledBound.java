package org.mlsl.product;

import java.util.List;
import org.mlsl.ground.VariableBound;
import org.mlsl.zone.Constraint;

/** A clock constraint whose limit depends on the state, compiled for packed states. */
public final class CompiledBound {
  /** The clock's number in the whole zone. */
  public final int clock;

  private final VariableBound bound;
  private final Field[] fields;

  private CompiledBound(VariableBound bound, int[] clocks, Field[] fields) {
    this.clock = clocks[bound.clock()];
    this.bound = new VariableBound(clock, bound.relation(), bound.limit(), bound.greatest());
    this.fields = fields;
  }

  static CompiledBound[] of(List<VariableBound> bounds, int[] clocks, Field[] fields) {
    return bounds.stream()
        .map(bound -> new CompiledBound(bound, clocks, fields))
        .toArray(CompiledBound[]::new);
  }

  /** The constraints in a state: two for an equation, and none if the limit has no value. */
  public List<Constraint> in(long[] state) {
    return bound.in(Field.reader(fields, state));
  }
}
