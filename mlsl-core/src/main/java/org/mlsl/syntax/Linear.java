package org.mlsl.syntax;

import java.math.BigInteger;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mlsl.formula.Formula;
import org.mlsl.formula.Term;
import org.mlsl.traffic.Rational;

/**
 * A numeric term as a constant plus multiples of its parts. A part is a variable, a measure, or a
 * term that is not linear, such as {@code v * w} or {@code a[i]}.
 *
 * @param coefficients the multiples, none of them 0
 */
public record Linear(Rational constant, Map<Term, Rational> coefficients) {
  /** Gathers like parts of a term. */
  public static Linear of(Term term) {
    Map<Term, Rational> coefficients = new LinkedHashMap<>();
    Rational constant = gather(term, Rational.ONE, coefficients);
    coefficients.values().removeAll(Set.of(Rational.ZERO));
    return new Linear(constant, Collections.unmodifiableMap(coefficients));
  }

  private static Rational gather(Term term, Rational factor, Map<Term, Rational> coefficients) {
    Rational number = number(term);
    if (number != null) {
      return number.times(factor);
    } else if (term instanceof Term.Named named) {
      return gather(named.value(), factor, coefficients);
    } else if (term instanceof Term.Sum sum) {
      return gather(sum.left(), factor, coefficients)
          .plus(gather(sum.right(), factor, coefficients));
    } else if (term instanceof Term.Difference difference) {
      return gather(difference.left(), factor, coefficients)
          .plus(gather(difference.right(), factor.negate(), coefficients));
    } else if (term instanceof Term.Product product) {
      Rational left = number(product.left());
      Rational right = number(product.right());
      if (left != null) {
        return gather(product.right(), factor.times(left), coefficients);
      } else if (right != null) {
        return gather(product.left(), factor.times(right), coefficients);
      }
    } else if (term instanceof Term.Quotient quotient) {
      Rational divisor = number(quotient.right());
      if (divisor != null && divisor.signum() != 0) {
        return gather(quotient.left(), factor.dividedBy(divisor), coefficients);
      }
    }
    coefficients.merge(term, factor, Rational::plus);
    return Rational.ZERO;
  }

  private static @Nullable Rational number(Term term) {
    try {
      return TermValues.ofConstant(term).orElse(null);
    } catch (TermValues.Undefined e) {
      // As a part of its own, it is reported where it is evaluated.
      return null;
    }
  }

  /** Tells whether a part is a variable or a measure. */
  public static boolean isPlain(Term part) {
    return part instanceof Term.Variable || part instanceof Term.Measure;
  }

  /** Returns the multiple of a part, which may be 0. */
  public Rational coefficient(Term part) {
    return coefficients.getOrDefault(part, Rational.ZERO);
  }

  /** Returns the least positive multiple whose coefficients are whole, which has the same sign. */
  public Linear withWholeCoefficients() {
    Rational scale = Rational.ONE;
    for (Rational coefficient : coefficients.values()) {
      scale = scale.times(Rational.of(coefficient.times(scale).denominator(), BigInteger.ONE));
    }
    Map<Term, Rational> scaled = new LinkedHashMap<>();
    for (Map.Entry<Term, Rational> part : coefficients.entrySet()) {
      scaled.put(part.getKey(), part.getValue().times(scale));
    }
    return new Linear(constant.times(scale), Collections.unmodifiableMap(scaled));
  }

  /** Returns the value, given that of each part. */
  public Rational value(Function<Term, Rational> values) {
    Rational sum = constant;
    for (Map.Entry<Term, Rational> part : coefficients.entrySet()) {
      sum = sum.plus(values.apply(part.getKey()).times(part.getValue()));
    }
    return sum;
  }

  /**
   * Refuses a comparison that the evaluator cannot solve for {@code len} and {@code width}, or
   * whose coefficients are too large.
   */
  public static void check(Formula.Comparison comparison) {
    Linear difference = of(comparison.left().minus(comparison.right())).withWholeCoefficients();
    difference.coefficients.forEach(
        (part, coefficient) -> {
          if (!isPlain(part) && Variables.measuresView(part)) {
            throw new IllegalArgumentException(
                "len and width can only be multiplied and divided by numbers and constants, unlike in "
                    + part);
          }
          Tokens.wholeNumber(coefficient, "the factor of " + part);
        });
  }
}
