package org.mlsl.elaboration;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mlsl.formula.Formula;
import org.mlsl.formula.Term;

/** Formulas that say the same for each car in turn. They call the cars by names of no model. */
final class CarCases {
  private static final String PREFIX = "car #";

  private CarCases() {}

  static Term.Variable car(int number) {
    return Term.variable(PREFIX + number);
  }

  /** The number of a name from {@link #car}, or null for any other. */
  static @Nullable Integer numberOf(String name) {
    return name.startsWith(PREFIX) ? Integer.valueOf(name.substring(PREFIX.length())) : null;
  }

  /** A disjunction that is no deeper than it must be. */
  static Formula any(List<Formula> cases) {
    int half = cases.size() / 2;
    return cases.size() <= 1
        ? cases.stream().findFirst().orElse(Formula.truth(false))
        : any(cases.subList(0, half)).or(any(cases.subList(half, cases.size())));
  }
}
