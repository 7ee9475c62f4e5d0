package org.mlsl.spatial;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.mlsl.formula.Formula;
import org.mlsl.formula.Relation;
import org.mlsl.formula.Term;
import org.mlsl.syntax.Linear;
import org.mlsl.traffic.Rational;
import org.mlsl.traffic.View;

/** A comparison of numbers as {@code constant + length * len + width * width + ... ⋈ 0}. */
final class Inequality {
  final Relation relation;
  final int length;
  final int width;
  final int[] slots;
  final int[] factors;
  private final int highestLane;
  private final Rational constant;

  Inequality(Formula.Comparison comparison, ToIntFunction<String> slotOf) {
    Linear difference =
        Linear.of(comparison.left().minus(comparison.right())).withWholeCoefficients();
    Map<Term, Integer> variables = new LinkedHashMap<>();
    difference
        .coefficients()
        .forEach((part, factor) -> variables.put(part, factor.intValueExact()));
    relation = comparison.relation();
    constant = difference.constant();
    length = Objects.requireNonNullElse(variables.remove(Term.length()), 0);
    width = Objects.requireNonNullElse(variables.remove(Term.width()), 0);
    highestLane = Objects.requireNonNullElse(variables.remove(Term.highestLane()), 0);
    slots = new int[variables.size()];
    factors = new int[variables.size()];
    int index = 0;
    for (Map.Entry<Term, Integer> variable : variables.entrySet()) {
      slots[index] = slotOf.applyAsInt(variable.getKey().toString());
      factors[index++] = variable.getValue();
    }
  }

  /**
   * The left side without its multiple of {@code len}, and without variables that have no value.
   */
  Rational rest(Frame frame, int lanes) {
    Rational sum =
        constant.plus(
            Rational.of((long) width * lanes + (long) highestLane * (frame.snapshot.lanes() - 1)));
    for (int i = 0; i < slots.length; i++) {
      if (frame.values[slots[i]] instanceof Rational value) {
        sum = sum.plus(value.times(Rational.of(factors[i])));
      }
    }
    return sum;
  }

  Rational value(Frame frame, View view) {
    Rational rest = rest(frame, view.width());
    return length == 0 ? rest : rest.plus(view.length().times(Rational.of(length)));
  }
}
