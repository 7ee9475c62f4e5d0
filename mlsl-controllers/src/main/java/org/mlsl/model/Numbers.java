package org.mlsl.model;

import org.mlsl.formula.Term;
import org.mlsl.syntax.FormulaParser;
import org.mlsl.syntax.Scope;
import org.mlsl.syntax.TermValues;
import org.mlsl.syntax.Token;
import org.mlsl.syntax.Tokens;
import org.mlsl.traffic.Rational;

/** Reads a number where no variable can stand: a numeral, or a term of numerals and constants. */
final class Numbers {
  private Numbers() {}

  static Rational read(Tokens tokens, Scope scope, String what) {
    Token first = tokens.peek();
    Token start = tokens.peek(first.is("-") ? 1 : 0);
    if (start.kind() != Token.Kind.NUMBER
        && !start.is("(")
        && !start.is("N")
        && scope.constant(start.text()) == null) {
      // Says nothing if the name is a constant whose own mistake has been reported.
      scope.whyNot(start.text());
      return tokens.number(what);
    }
    Term term = new FormulaParser(tokens, scope).number(what);
    return first
        .blame(() -> TermValues.ofConstant(term))
        .orElseThrow(() -> first.error(what + " cannot depend on N or a variable, unlike " + term));
  }

  static int whole(Tokens tokens, Scope scope, String what) {
    Token first = tokens.peek();
    Rational value = read(tokens, scope, what);
    return first.blame(() -> Tokens.wholeNumber(value, what));
  }
}
