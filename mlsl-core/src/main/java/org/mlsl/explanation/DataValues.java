package org.mlsl.explanation;

import java.util.Optional;
import org.mlsl.formula.Formula;
import org.mlsl.formula.Term;
import org.mlsl.traffic.View;

/**
 * What Booleans, arrays and variables that hold cars stand for, so that an {@link Explanation} can
 * speak of a formula as it was written. A model's {@code eval} task supplies its own.
 */
public interface DataValues {
  /**
   * Returns a formula without such data that means the same in a view and its subviews.
   *
   * @param possibly whether it is to hold or to fail where the formula has no value
   */
  Formula lower(Formula formula, View view, boolean possibly);

  /** Writes the value of a variable or element of the model; nothing for any other term. */
  Optional<String> describe(Term reference, View view);
}
