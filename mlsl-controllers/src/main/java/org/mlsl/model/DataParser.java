package org.mlsl.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.mlsl.acta.Channel;
import org.mlsl.acta.Domain;
import org.mlsl.acta.IntVariable;
import org.mlsl.formula.Term;
import org.mlsl.syntax.DataType;
import org.mlsl.syntax.FormulaParser;
import org.mlsl.syntax.Linear;
import org.mlsl.syntax.Scope;
import org.mlsl.syntax.Token;
import org.mlsl.syntax.Tokens;
import org.mlsl.syntax.Variables;
import org.mlsl.traffic.Rational;

/** Reads the declarations of constants, variables and channels. */
final class DataParser {
  private static final int MOST_BITS = 3000;

  private final Tokens tokens;
  private final Scope scope;
  private final FormulaParser terms;

  DataParser(Tokens tokens, Scope scope) {
    this.tokens = tokens;
    this.scope = scope;
    this.terms = new FormulaParser(tokens, scope);
  }

  /** Tells whether the name at the cursor, after {@code car}, is that of a variable. */
  static boolean declaresCarVariable(Tokens tokens) {
    return tokens.peek(1).is("=") || tokens.peek(1).is("[");
  }

  /** Reads what follows the name in {@code const K = 2}, and works it out as far as N allows. */
  Term constant() {
    tokens.expect("=");
    Token first = tokens.peek();
    Linear value = Linear.of(terms.number("a value"));
    Rational lanes = value.coefficient(Term.highestLane());
    if (value.coefficients().size() > Math.abs(lanes.signum())) {
      throw first.error("a constant is made of numbers, other constants and multiples of N");
    } else if (Stream.of(value.constant(), lanes)
        .anyMatch(
            part -> part.numerator().bitLength() + part.denominator().bitLength() > MOST_BITS)) {
      throw first.error("this constant has too many digits");
    }
    Term constant = Term.of(value.constant());
    return lanes.signum() == 0 ? constant : Term.of(lanes).times(Term.highestLane()).plus(constant);
  }

  /**
   * Reads what follows the name in {@code int v in 0..3 = 0}, {@code bool b[2] = false} and so on.
   */
  IntVariable variable(Token keyword, Token name) {
    UnaryOperator<IntVariable> shape = UnaryOperator.identity();
    if (tokens.accept("[")) {
      Term size = acceptsCar() ? null : terms.number("a size, or 'car'");
      tokens.expect("]");
      shape = single -> size == null ? single.perCar() : single.array(size);
    }
    return shape.apply(single(keyword, name.text()));
  }

  /** The word is a keyword here, unless the model has made it a name. */
  private boolean acceptsCar() {
    return scope.typeOf("car") == null && tokens.accept("car");
  }

  private IntVariable single(Token keyword, String name) {
    List<Term> bounds = List.of(Term.of(0), Term.highestLane());
    if (keyword.is("int")) {
      tokens.expect("in");
      bounds = range().bounds();
    }
    tokens.expect("=");
    if (keyword.is("bool")) {
      return IntVariable.bool(name, tokens.expect("false", "true").is("true"));
    }
    return keyword.is("car")
        ? IntVariable.car(name, terms.car("a car, or none"))
        : IntVariable.of(name, bounds.get(0), bounds.get(1), terms.number("an initial value"));
  }

  private Domain range() {
    Term low = terms.number("a lower bound");
    tokens.expect("..");
    return Domain.range(low, terms.number("an upper bound"));
  }

  /** Reads {@code low..high}, or the word for all cars. */
  Domain domain(String cars) {
    return !DataType.NUMBER.equals(scope.typeOf(cars)) && tokens.accept(cars)
        ? Domain.cars()
        : range();
  }

  /** Reads what follows the name in {@code chan object[car](car, 0..2)}. */
  Channel channel(Channel single) {
    Channel channel = single;
    if (tokens.accept("[")) {
      Token first = tokens.peek();
      channel =
          tokens.accept("car")
              ? single.perCar()
              : first.blame(() -> single.array(Numbers.whole(tokens, scope, "'car' or a size")));
      tokens.expect("]");
    }
    List<Domain> values = new ArrayList<>();
    if (tokens.accept("(")) {
      do {
        Token first = tokens.peek();
        Domain domain = domain("car");
        if (domain.bounds().stream().anyMatch(bound -> !Variables.of(bound).isEmpty())) {
          throw first.error(
              "the bounds of a value have only numbers, constants and N, unlike " + domain);
        }
        values.add(domain);
      } while (tokens.accept(","));
      tokens.expect(")");
    }
    return channel.carrying(values.toArray(new Domain[0]));
  }
}
