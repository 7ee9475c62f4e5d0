package org.mlsl.ground;

import java.util.List;
import org.mlsl.formula.Relation;
import org.mlsl.traffic.Rational;

/** A Boolean function of the values of some cells. Equal tests are the same function. */
public interface CellTest {
  boolean holds(long[] values);

  /** The one cell has this value. */
  record Is(long value) implements CellTest {
    @Override
    public boolean holds(long[] values) {
      return values[0] == value;
    }
  }

  /** {@code the sum of factor * value ⋈ limit}. */
  record Compares(List<Integer> factors, Relation relation, Rational limit) implements CellTest {
    @Override
    public boolean holds(long[] values) {
      long sum = 0;
      for (int i = 0; i < values.length; i++) {
        sum = Math.addExact(sum, factors.get(i) * values[i]);
      }
      return relation.holds(Rational.of(sum).compareTo(limit));
    }
  }

  /** {@code number ⋈ 0}, where the number reads values by position; false if it has no value. */
  record Evaluates(IntExpression number, Relation relation) implements CellTest {
    @Override
    public boolean holds(long[] values) {
      long value = number.value(position -> values[position]);
      return value != IntExpression.UNDEFINED && relation.holds(Long.signum(value));
    }
  }

  /** Another test, on numbers that read the values by position. */
  record Applied(CellTest test, List<IntExpression> arguments) implements CellTest {
    @Override
    public boolean holds(long[] values) {
      return test.holds(
          arguments.stream()
              .mapToLong(argument -> argument.value(position -> values[position]))
              .toArray());
    }
  }
}
