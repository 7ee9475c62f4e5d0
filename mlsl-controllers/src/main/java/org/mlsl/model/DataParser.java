package org.mlsl.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlsl.acta.Channel;
import org.mlsl.acta.Domain;
import org.mlsl.acta.IntVariable;
import org.mlsl.formula.Term;
import org.mlsl.syntax.FormulaParser;
import org.mlsl.syntax.Linear;
import org.mlsl.syntax.Scope;
import org.mlsl.syntax.Token;
import org.mlsl.syntax.Tokens;
import org.mlsl.syntax.Variables;
import org.mlsl.traffic.Rational;

/** Reads the declarations of constants, variables and channels. */
final class DataParser {
  static final String NO_FUNCTIONS =
      "there are no functions: a def names a formula, and an edge lists its actions after 'do'";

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
  Term constant(boolean whole) {
    if (tokens.peek().is("[")) {
      throw tokens
          .peek()
          .error("a constant is no array: to give each instance its own value, use a parameter");
    }
    if (!tokens.accept(":=")) {
      tokens.expect("=");
    }
    Token first = tokens.peek();
    Linear value = Linear.of(terms.number("a value"));
    Rational lanes = value.coefficient(Term.highestLane());
    if (whole && !(value.constant().isWhole() && lanes.isWhole())) {
      throw first.error(
          "this int is not whole, since / is exact: (a - a % b) / b rounds towards 0");
    } else if (value.coefficients().size() > Math.abs(lanes.signum())) {
      throw first.error("a constant is made of numbers, other constants and multiples of N");
    } else if (Stream.of(value.constant(), lanes)
        .anyMatch(
            part -> part.numerator().bitLength() + part.denominator().bitLength() > MOST_BITS)) {
      throw first.error("this constant has too many digits");
    }
    Term constant = Term.of(value.constant());
    return lanes.signum() == 0 ? constant : Term.of(lanes).times(Term.highestLane()).plus(constant);
  }

  /** Refuses what other languages allow after the name of a clock. */
  static void endClock(Tokens tokens) {
    if (tokens.peek().is("[")) {
      throw tokens
          .peek()
          .error("there are no arrays of clocks: a clock in a controller is one for each instance");
    } else if (tokens.peek().is("=") || tokens.peek().is(":=")) {
      throw tokens.peek().error("a clock takes no initial value: it starts at 0");
    }
  }

  /** Reads the range in {@code int[0, 3]}, if there is one after the keyword. */
  @Nullable Domain typeRange(Token keyword) {
    if (!keyword.is("int") || !tokens.accept("[")) {
      return null;
    }
    Term low = terms.number("a lower bound");
    tokens.expect(",", "..");
    Term high = terms.number("an upper bound");
    tokens.expect("]");
    return Domain.range(low, high);
  }

  /**
   * Reads what follows the name in {@code int v in 0..3 = 0}, {@code bool b[2] = false} and so on.
   *
   * @param range the {@link #typeRange}
   */
  IntVariable variable(Token keyword, @Nullable Domain range, Token name) {
    UnaryOperator<IntVariable> shape = UnaryOperator.identity();
    if (tokens.accept("[")) {
      Term size = acceptsCar() ? null : terms.number("a size, or 'car'");
      tokens.expect("]");
      shape = single -> size == null ? single.perCar() : single.array(size);
    }
    if (tokens.peek().is("[")) {
      throw tokens.peek().error("an array has one index: for a[i][j] write a[i * COLUMNS + j]");
    } else if (tokens.peek().is("(")) {
      throw name.error(NO_FUNCTIONS);
    }
    return shape.apply(single(keyword, range, name));
  }

  /** The word is a keyword here, unless the model has made it a name. */
  private boolean acceptsCar() {
    return scope.typeOf("car") == null && tokens.accept("car");
  }

  private IntVariable single(Token keyword, @Nullable Domain range, Token name) {
    List<Term> bounds = List.of(Term.of(0), Term.highestLane());
    if (range != null) {
      bounds = range.bounds();
    } else if (keyword.is("int")) {
      if (!tokens.accept("in")) {
        throw name.error("an int needs a range, as in: int " + name.text() + " in 0..9 = 0");
      }
      bounds = range().bounds();
    }
    boolean given = tokens.accept("=") || tokens.accept(":=");
    if (!given && (keyword.is("lane") || keyword.is("car"))) {
      throw tokens.unexpected("'=' and an initial value", List.of());
    } else if (given && tokens.peek().is("{")) {
      throw tokens
          .peek()
          .error(
              "all elements of an array start at one value, as in '= 0'; an edge can set others");
    } else if (keyword.is("bool")) {
      return IntVariable.bool(name.text(), given && truth());
    } else if (keyword.is("car")) {
      return IntVariable.car(name.text(), terms.car("a car, or none"));
    }
    Term initial = given ? terms.number("an initial value") : Term.of(0);
    return IntVariable.of(name.text(), bounds.get(0), bounds.get(1), initial);
  }

  private boolean truth() {
    return List.of("0", "1").contains(tokens.peek().written())
        ? tokens.next().text().equals("1")
        : tokens.expect("false", "true").is("true");
  }

  private Domain range() {
    if (tokens.peek().is("[")) {
      throw tokens.peek().error("a range has two dots and no brackets, as in 0..3");
    }
    Term low = terms.number("a lower bound");
    tokens.expect("..");
    return Domain.range(low, terms.number("an upper bound"));
  }

  /** Reads {@code low..high}, {@code int[low, high]}, or the word for all cars. */
  Domain domain(String cars) {
    Token first = tokens.peek();
    if (scope.typeOf(first.text()) == null && (first.is("int") || first.is("bool"))) {
      Domain range = typeRange(tokens.next());
      if (range == null) {
        throw first.error("expected a range such as 0..1, or '" + cars + "', found " + first);
      }
      return range;
    }
    boolean isBound = Stream.of("..", "+", "-", "*", "/", "%").anyMatch(tokens.peek(1)::is);
    return !isBound && tokens.accept(cars) ? Domain.cars() : range();
  }

  /** Reads what follows the name in {@code chan object[car](car, 0..2)}. */
  Channel channel(Channel single) {
    Channel channel = single;
    if (tokens.accept("[")) {
      Token first = tokens.peek();
      channel =
          tokens.accept("car")
              ? single.perCar()
              : first.blame(() -> single.array(Numbers.whole(tokens, scope, "a size")));
      tokens.expect("]");
    }
    if (tokens.peek().is("[")) {
      throw tokens.peek().error("a channel has one index, and can carry more: chan c[3](0..2)");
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
