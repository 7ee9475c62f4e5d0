package org.mlsl.syntax;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mlsl.input.Diagnostic;
import org.mlsl.input.InputException;
import org.mlsl.syntax.Token.Kind;
import org.mlsl.traffic.Rational;

/** A cursor on the tokens of a text, with the steps that all parsers share. */
public final class Tokens {

  private final Lexer lexer;
  private final List<Token> ahead = new ArrayList<>();
  private final Consumer<Diagnostic> warnings;
  private @Nullable Token previous;

  /** Starts at the first token, and drops warnings. */
  public Tokens(String file, String text) {
    this(file, text, warning -> {});
  }

  /** Starts at the first token. */
  public Tokens(String file, String text, Consumer<Diagnostic> warnings) {
    this.lexer = new Lexer(file, text);
    this.warnings = warnings;
  }

  /** Reports valid text that probably does not mean what its author thinks. */
  public void warn(Token token, String message) {
    warnings.accept(Diagnostic.at(token.place(), message));
  }

  /** Tells whether the next token is on the line of a statement, but cannot follow its end. */
  public boolean continuesStatement() {
    return !peek().startsLine() && !peek().is(";") && !Keywords.STATEMENTS.contains(peek().text());
  }

  /** Returns the next token without taking it. */
  public Token peek() {
    return peek(0);
  }

  /** Returns the token so many places after the next. */
  public Token peek(int distance) {
    while (ahead.size() <= distance) {
      ahead.add(lexer.next());
    }
    return ahead.get(distance);
  }

  /** Takes the next token. */
  public Token next() {
    Token token = peek();
    ahead.remove(0);
    previous = token;
    return token;
  }

  /** Tells whether no token is left. */
  public boolean atEnd() {
    return peek().kind() == Kind.END;
  }

  /** Takes the next token if it is the given word or symbol. */
  public boolean accept(String text) {
    boolean found = peek().is(text);
    if (found) {
      next();
    }
    return found;
  }

  /** Takes the next token, which must be one of the given words or symbols. */
  public Token expect(String... choices) {
    for (String choice : choices) {
      if (peek().is(choice)) {
        return next();
      }
    }
    throw unexpected("'" + String.join("' or '", choices) + "'", List.of(choices));
  }

  /** Fails unless the whole text has been read. */
  public void expectEnd() {
    if (!atEnd()) {
      throw unexpected("an operator or the end", List.of("over", "and", "or", "imply"));
    }
  }

  /** Takes any word. */
  public Token word(String what) {
    if (peek().kind() != Kind.WORD) {
      throw unexpected(what, List.of());
    }
    return next();
  }

  /** Takes a word that is not reserved. */
  public Token name(String what) {
    Token token = word(what);
    if (Keywords.RESERVED.contains(token.text())) {
      throw token.error(
          "expected "
              + what
              + ", but "
              + token
              + " is a word of the language"
              + (token.is("N") ? ", for the highest lane" : "")
              + ": choose another name");
    }
    return token;
  }

  /** Takes a number such as {@code 3}, {@code -2.5} or {@code 1/3}. */
  public Rational number(String what) {
    return literal(what, true);
  }

  /** Takes a number, and as a fraction only if asked to. */
  Rational literal(String what, boolean fraction) {
    boolean negative = accept("-");
    Token first = peek();
    String numeral = numeral(what);
    String text =
        fraction && peek().is("/") && peek(1).kind() == Kind.NUMBER && accept("/")
            ? numeral + "/" + numeral(what)
            : numeral;
    Rational value = first.blame(() -> Rational.parse(text));
    return negative ? value.negate() : value;
  }

  private String numeral(String what) {
    if (peek().kind() != Kind.NUMBER) {
      throw unexpected(what, List.of());
    }
    return next().text();
  }

  /** Takes a whole number that fits an int. */
  public int whole(String what) {
    Token first = peek();
    Rational value = number(what);
    return first.blame(() -> wholeNumber(value, what));
  }

  /**
   * Returns a number as an int, or throws {@link IllegalArgumentException} saying why it is none.
   */
  public static int wholeNumber(Rational value, String what) {
    if (!value.isWhole() || value.numerator().abs().bitLength() > 31) {
      throw new IllegalArgumentException(
          what
              + " must be "
              + (value.isWhole() ? "within ±" + Integer.MAX_VALUE : "a whole number")
              + ", not "
              + value);
    }
    return value.intValueExact();
  }

  /** Returns the mistake of finding the next token where something else was expected. */
  public InputException unexpected(String expected, Collection<String> candidates) {
    Token found = peek();
    Token before = previous;
    if (before != null
        && before.kind() == Kind.NUMBER
        && found.is(",")
        && before.touches(found)
        && peek(1).kind() == Kind.NUMBER
        && found.touches(peek(1))) {
      return before.error(
          "a number takes a decimal point, not a comma: write "
              + before.text()
              + "."
              + peek(1).text());
    }
    String hint = found.kind() == Kind.WORD ? Spelling.hint(found.text(), candidates) : "";
    hint = hint.isEmpty() && before != null ? OperatorHints.of(before, found, peek(1)) : hint;
    return found.error("expected " + expected + ", found " + found + hint);
  }
}
