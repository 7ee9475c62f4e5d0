package org.mlsl.prover.induction;

import java.util.function.Function;
import org.mlsl.arithmetic.SmtFormula;
import org.mlsl.prover.system.Configuration;

/**
 * A statement without quantifiers about car a, or about the cars a and b. It is read in a
 * configuration of just those cars, so no other car can change its truth.
 */
final class Atom {
  static final Atom TRUE = new Atom("true", "false", cars -> SmtFormula.TRUE);
  static final Atom FALSE = TRUE.not();

  private final String text;
  private final String negatedText;
  private final Function<Configuration, SmtFormula> meaning;

  Atom(String text, String negatedText, Function<Configuration, SmtFormula> meaning) {
    this.text = text;
    this.negatedText = negatedText;
    this.meaning = meaning;
  }

  Atom not() {
    return new Atom(negatedText, text, meaning.andThen(SmtFormula::not));
  }

  Atom and(Atom other) {
    String both = text + " and " + other.text;
    return new Atom(both, "not (" + both + ")", cars -> in(cars).and(other.in(cars)));
  }

  SmtFormula in(Configuration cars) {
    return meaning.apply(cars);
  }

  @Override
  public String toString() {
    return text;
  }
}
