package org.mlsl.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mlsl.formula.Term;
import org.mlsl.formula.Term.Variable;
import org.mlsl.syntax.Names.Sorted;
import org.mlsl.syntax.Token.Kind;

/** Reads terms and checks their sorts. */
final class TermParser {
  private static final int MAX_PARTS = 200;

  private final Tokens tokens;
  private final Scope scope;
  private final Names names;
  private int parts;

  TermParser(Tokens tokens, Scope scope, Names names) {
    this.tokens = tokens;
    this.scope = scope;
    this.names = names;
  }

  Sorted term(String what) {
    parts = 0;
    return sum(what);
  }

  /** Returns the number of parts in the last term. */
  int parts() {
    return parts;
  }

  Variable car() {
    if (tokens.peek().kind() != Kind.WORD || Keywords.OF_FORMULAS.contains(tokens.peek().text())) {
      throw tokens.unexpected("a car", List.of());
    }
    Token token = tokens.next();
    Term measure = measure(token);
    return (Variable)
        (measure == null ? names.resolve(token) : new Sorted(measure, Sort.NUMBER, token))
            .as(Sort.CAR);
  }

  private Sorted sum(String what) {
    Sorted sum = part(what);
    while (tokens.peek().is("+") || tokens.peek().is("-")) {
      Term left = sum.as(Sort.NUMBER);
      boolean plus = tokens.next().is("+");
      Term right = part("a number").as(Sort.NUMBER);
      sum = new Sorted(plus ? left.plus(right) : left.minus(right), Sort.NUMBER, sum.token());
    }
    return sum;
  }

  private Sorted part(String what) {
    Token first = tokens.peek();
    if (++parts > MAX_PARTS) {
      throw first.error("a term has at most " + MAX_PARTS + " parts");
    }
    if (first.kind() == Kind.NUMBER || (first.is("-") && tokens.peek(1).kind() == Kind.NUMBER)) {
      return new Sorted(Term.of(tokens.number(what)), Sort.NUMBER, first);
    } else if (tokens.accept("-")) {
      return new Sorted(Term.of(0).minus(part("a number").as(Sort.NUMBER)), Sort.NUMBER, first);
    } else if (tokens.accept("(")) {
      Sorted inner = sum(what);
      tokens.expect(")");
      return inner;
    } else if (first.kind() != Kind.WORD || Keywords.OF_FORMULAS.contains(first.text())) {
      throw tokens.unexpected(what, List.of());
    } else if (memberLength(0) > 0) {
      if (isLocation(0)) {
        throw first.error("expected " + what + ", but this is a location");
      }
      return new Sorted(new Variable(member()), Sort.NUMBER, first);
    }
    Term measure = measure(tokens.next());
    return measure != null ? new Sorted(measure, Sort.NUMBER, first) : names.resolve(first);
  }

  private static @Nullable Term measure(Token token) {
    return switch (token.text()) {
      case "len" -> Term.length();
      case "width" -> Term.width();
      case "N" -> Term.highestLane();
      default -> null;
    };
  }

  /**
   * Returns how many tokens {@code P.x} or {@code P(A).x} has at that distance, or 0 for neither.
   */
  int memberLength(int at) {
    if (tokens.peek(at).kind() != Kind.WORD) {
      return 0;
    } else if (tokens.peek(at + 1).is(".")) {
      return 3;
    }
    return tokens.peek(at + 1).is("(") && tokens.peek(at + 3).is(")") && tokens.peek(at + 4).is(".")
        ? 6
        : 0;
  }

  boolean isLocation(int at) {
    int length = memberLength(at);
    if (length == 0) {
      return false;
    }
    Token member = tokens.peek(at + length - 1);
    if (member.kind() != Kind.WORD) {
      throw member.error("expected a location, clock or variable, found " + member);
    }
    if (length == 6 && names.isBound(tokens.peek(at + 2).text())) {
      throw tokens.peek(at + 2).error("an instance is named by its car, not by a bound variable");
    }
    String instance =
        tokens.peek(at).text() + (length == 6 ? "(" + tokens.peek(at + 2).text() + ")" : "");
    return tokens.peek(at).blame(() -> scope.isLocation(instance, member.text()));
  }

  /** Takes {@code P.x} or {@code P(A).x}. */
  String member() {
    StringBuilder name = new StringBuilder();
    for (int i = memberLength(0); i > 0; i--) {
      name.append(tokens.next().text());
    }
    return name.toString();
  }

  /** Tells whether the bracket that comes next holds a term, as in {@code (n + 1) <= N}. */
  boolean bracketHoldsTerm() {
    int open = 0;
    for (int at = 0; at < 4 * MAX_PARTS; at++) {
      Token token = tokens.peek(at);
      if (token.is("(")) {
        open++;
      } else if (token.is(")")) {
        if (--open == 0) {
          return true;
        }
      } else if (token.kind() == Kind.WORD) {
        if (Keywords.OF_FORMULAS.contains(token.text())
            || names.definition(token.text()) != null
            || isLocation(at)) {
          return false;
        }
        at += Math.max(0, memberLength(at) - 1);
      } else if (token.kind() != Kind.NUMBER
          && !token.is("+")
          && !token.is("-")
          && !token.is("/")) {
        return false;
      }
    }
    return false;
  }
}
