package org.mlsl.ground;

import java.util.List;
import java.util.function.IntUnaryOperator;

/** {@code constant + the sum of factor * cell}, on whole numbers. */
public record LinearSum(long constant, List<Integer> cells, List<Integer> factors) {
  static LinearSum of(long constant) {
    return new LinearSum(constant, List.of(), List.of());
  }

  LinearSum renumbered(IntUnaryOperator numbers) {
    return new LinearSum(constant, Expression.renumbered(cells, numbers), factors);
  }
}
