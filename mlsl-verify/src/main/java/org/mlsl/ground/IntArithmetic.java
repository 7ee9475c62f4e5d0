package org.mlsl.ground;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.mlsl.formula.Relation;
import org.mlsl.traffic.Rational;

/** Builds expressions and tests on them, and works out what the ranges of the cells decide. */
final class IntArithmetic {
  private static final IntExpression NO_VALUE =
      new IntExpression.Lookup(List.of(), LinearSum.of(0));

  private final List<Cell> cells;

  IntArithmetic(List<Cell> cells) {
    this.cells = cells;
  }

  ValueBounds bounds(IntExpression expression) {
    return ValueBounds.of(expression, cells);
  }

  IntExpression plus(IntExpression left, IntExpression right) {
    return left instanceof LinearSum one && right instanceof LinearSum other
        ? one.plus(1, other)
        : left.equals(LinearSum.of(0))
            ? right
            : right.equals(LinearSum.of(0))
                ? left
                : binary(IntExpression.Operator.PLUS, left, right);
  }

  IntExpression times(IntExpression left, IntExpression right) {
    if (left.asConstant().isPresent() && right instanceof LinearSum sum) {
      return LinearSum.of(0).plus(left.asConstant().getAsLong(), sum);
    } else if (left.equals(LinearSum.of(1))) {
      return right;
    }
    return right.asConstant().isPresent() && left.asConstant().isEmpty()
        ? times(right, left)
        : binary(IntExpression.Operator.TIMES, left, right);
  }

  /** The quotient where it is whole. */
  IntExpression divided(IntExpression left, IntExpression right) {
    return right.equals(LinearSum.of(1))
        ? left
        : binary(IntExpression.Operator.DIVIDE, left, right);
  }

  IntExpression remainder(IntExpression left, IntExpression right) {
    IntExpression remainder = binary(IntExpression.Operator.REMAINDER, left, right);
    return bounds(remainder).isWithin(0, 0) ? LinearSum.of(0) : remainder;
  }

  /** The same number, but with no value where it is 0. */
  IntExpression nonZero(IntExpression number) {
    return plus(number, remainder(LinearSum.of(0), number));
  }

  private static IntExpression binary(
      IntExpression.Operator operator, IntExpression left, IntExpression right) {
    if (left.equals(NO_VALUE) || right.equals(NO_VALUE)) {
      return NO_VALUE;
    } else if (left.asConstant().isEmpty() || right.asConstant().isEmpty()) {
      return new IntExpression.Binary(operator, left, right);
    }
    long value = operator.apply(left.asConstant().getAsLong(), right.asConstant().getAsLong());
    return value == IntExpression.UNDEFINED ? NO_VALUE : LinearSum.of(value);
  }

  IntExpression lookup(List<Integer> array, IntExpression index) {
    if (index.asConstant().isEmpty()) {
      return index.equals(NO_VALUE) ? NO_VALUE : new IntExpression.Lookup(array, index);
    }
    long at = index.asConstant().getAsLong();
    return at < 0 || at >= array.size() ? NO_VALUE : LinearSum.ofCell(array.get((int) at));
  }

  /** {@code number ⋈ 0}, which is false where the number has no value. */
  Expression compared(IntExpression number, Relation relation) {
    ValueBounds bounds = bounds(number);
    Set<Boolean> truths = new HashSet<>(bounds.total() ? Set.of() : Set.of(false));
    for (int sign = Long.signum(bounds.low());
        sign <= Long.signum(bounds.high()) && !number.equals(NO_VALUE);
        sign++) {
      truths.add(relation.holds(sign));
    }
    if (truths.size() == 1) {
      return Expression.constant(truths.contains(true));
    } else if (number instanceof LinearSum sum) {
      return relation == Relation.EQUAL && sum.factors().equals(List.of(1))
          ? Expression.is(sum.cells().get(0), -sum.constant())
          : new Expression.Atom(
              new CellTest.Compares(sum.factors(), relation, Rational.of(sum.constant()).negate()),
              sum.cells(),
              true);
    }
    List<Integer> read = List.copyOf(number.reads());
    return new Expression.Atom(new CellTest.Evaluates(local(number, read), relation), read, true);
  }

  Expression isWithin(IntExpression number, long low, long high) {
    IntExpression above = plus(number, LinearSum.of(-low));
    return low == high
        ? compared(above, Relation.EQUAL)
        : Expression.junction(
            true,
            List.of(
                compared(above, Relation.AT_LEAST),
                compared(plus(number, LinearSum.of(-high)), Relation.AT_MOST)));
  }

  Expression hasValue(IntExpression number) {
    return bounds(number).total()
        ? Expression.constant(true)
        : compared(binary(IntExpression.Operator.TIMES, LinearSum.of(0), number), Relation.EQUAL);
  }

  /** The expression on the positions of its cells in a list. */
  static IntExpression local(IntExpression number, List<Integer> read) {
    Map<Integer, Integer> positions = new HashMap<>();
    read.forEach(cell -> positions.put(cell, positions.size()));
    return number.renumbered(cell -> Objects.requireNonNull(positions.get(cell)));
  }
}
