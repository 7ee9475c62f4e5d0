package org.mlsl.ground;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;

/** {@code constant + the sum of factor * cell}, on whole numbers. */
public record LinearSum(long constant, List<Integer> cells, List<Integer> factors)
    implements IntExpression {
  public static LinearSum of(long constant) {
    return new LinearSum(IntExpression.checked(constant), List.of(), List.of());
  }

  public static LinearSum ofCell(int cell) {
    return new LinearSum(0, List.of(cell), List.of(1));
  }

  @Override
  public long value(IntToLongFunction values) {
    long sum = constant;
    for (int i = 0; i < cells.size(); i++) {
      sum = Math.addExact(sum, factors.get(i) * values.applyAsLong(cells.get(i)));
    }
    return IntExpression.checked(sum);
  }

  @Override
  public LinearSum renumbered(IntUnaryOperator numbers) {
    return new LinearSum(constant, Expression.renumbered(cells, numbers), factors);
  }

  /**
   * {@code this + factor * other}; throws {@link ArithmeticException} if a factor outgrows an int.
   */
  LinearSum plus(long factor, LinearSum other) {
    Map<Integer, Integer> all = new LinkedHashMap<>();
    for (int i = 0; i < cells.size(); i++) {
      all.put(cells.get(i), factors.get(i));
    }
    for (int i = 0; i < other.cells.size(); i++) {
      all.merge(
          other.cells.get(i),
          Math.toIntExact(Math.multiplyExact(factor, other.factors.get(i))),
          Math::addExact);
    }
    all.values().removeAll(Set.of(0));
    return new LinearSum(
        IntExpression.checked(Math.addExact(constant, Math.multiplyExact(factor, other.constant))),
        List.copyOf(all.keySet()),
        List.copyOf(all.values()));
  }
}
