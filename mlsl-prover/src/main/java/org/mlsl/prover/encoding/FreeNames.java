package org.mlsl.prover.encoding;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.mlsl.formula.Formula;
import org.mlsl.syntax.Sort;
import org.mlsl.syntax.Sorts;

/** Checks the free names of a formula, as a network would. */
public final class FreeNames {
  private FreeNames() {}

  /**
   * Returns the free names of a formula that stand for cars.
   *
   * @throws IllegalArgumentException if a name has the wrong sort, or only a query can say it
   */
  public static List<String> carsIn(Formula formula, Predicate<String> isNumber) {
    Fragment.require(formula);
    Sorts sorts = Sorts.of(formula);
    if (!sorts.propositions().isEmpty()) {
      throw new IllegalArgumentException(
          "only a query can speak of " + sorts.propositions().iterator().next());
    }
    Set<String> names = sorts.free().keySet();
    names.stream().filter(isNumber).forEach(name -> sorts.require(name, Sort.NUMBER));
    sorts
        .free()
        .forEach(
            (name, sort) -> {
              if (sort.isNumber() && !isNumber.test(name)) {
                throw undeclared(name);
              }
            });
    return names.stream().filter(isNumber.negate()).toList();
  }

  public static IllegalArgumentException undeclared(String name) {
    return new IllegalArgumentException("'" + name + "' is no declared variable");
  }
}
