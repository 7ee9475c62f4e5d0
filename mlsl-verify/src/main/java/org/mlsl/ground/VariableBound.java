package org.mlsl.ground;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import org.mlsl.formula.Relation;
import org.mlsl.zone.Constraint;

/**
 * {@code clock ⋈ limit}, where the limit is worked out in each state. Where it has no value, it
 * says nothing; another edge then reports the error.
 *
 * @param greatest no value of the limit is above this
 */
public record VariableBound(int clock, Relation relation, IntExpression limit, long greatest) {
  public List<Constraint> in(IntToLongFunction cells) {
    long value = limit.value(cells);
    return value == IntExpression.UNDEFINED ? List.of() : Constraint.of(clock, relation, value);
  }

  /** The same, but with no value where a condition holds. */
  VariableBound unless(Expression condition) {
    if (condition.isConstant(false)) {
      return this;
    }
    IntExpression zero = new IntExpression.Truth(Expression.constant(false), condition);
    return new VariableBound(
        clock,
        relation,
        new IntExpression.Binary(IntExpression.Operator.PLUS, limit, zero),
        greatest);
  }

  static List<VariableBound> renumbered(List<VariableBound> bounds, IntUnaryOperator cells) {
    return bounds.isEmpty()
        ? bounds
        : bounds.stream()
            .map(
                bound ->
                    new VariableBound(
                        bound.clock, bound.relation, bound.limit.renumbered(cells), bound.greatest))
            .toList();
  }

  public static Set<Integer> reads(List<VariableBound> bounds) {
    Set<Integer> cells = new LinkedHashSet<>();
    bounds.forEach(bound -> cells.addAll(bound.limit.reads()));
    return cells;
  }
}
