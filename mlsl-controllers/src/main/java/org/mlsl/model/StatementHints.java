package org.mlsl.model;

import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlsl.syntax.Token;
import org.mlsl.syntax.Tokens;

/** Shows our spelling for a statement of UPPAAL that stands at the cursor and cannot be read. */
final class StatementHints {
  private StatementHints() {}

  /** Tells whether the text goes on with {@code A[]}, {@code E<>}, {@code sup:} or the like. */
  static boolean startsQuery(Tokens tokens) {
    Token second = tokens.peek(1);
    return (Stream.of("A", "E", "Pr").anyMatch(tokens.peek()::is)
            && (second.is("[") || second.is("<")))
        || (Stream.of("sup", "inf").anyMatch(tokens.peek()::is)
            && (second.is(":") || second.is("{")));
  }

  /** Tells whether the text goes on with a bound as in {@code Pr[<= 9]} or {@code E[x <= 9]}. */
  static boolean startsEstimate(Tokens tokens) {
    return (tokens.peek().is("Pr") || tokens.peek().is("E"))
        && tokens.peek(1).is("[")
        && IntStream.range(2, 9)
            .mapToObj(tokens::peek)
            .takeWhile(token -> !token.is("]"))
            .anyMatch(token -> token.is("<="));
  }

  static Optional<String> inFile(Tokens tokens) {
    String word = tokens.peek().text();
    if (startsQuery(tokens)) {
      return Optional.of(
          "a query stands after the word '" + (startsEstimate(tokens) ? "estimate'" : "check'"));
    } else if (tokens.peek(1).is("=") && tokens.peek(3).is("(")) {
      return Optional.of(
          "an instance gets its name as it starts: run "
              + tokens.peek(2).text()
              + "(parameter = value) as "
              + word);
    }
    return Optional.ofNullable(
        switch (word) {
          case "process", "template", "automaton" ->
              "an automaton is a controller here: controller P { initial location a edge a -> a }";
          case "system" -> "each instance is started by a line of its own: run P";
          case "simulate" ->
              "there is no 'simulate'; for statistics write: estimate E[<= 100](max: v)";
          case "location", "initial", "committed", "edge" ->
              "'" + word + "' belongs between the braces of a controller";
          default -> anywhere(word);
        });
  }

  static Optional<String> inController(Tokens tokens) {
    Token first = tokens.peek();
    if (tokens.peek(1).is("->")) {
      return Optional.of("an edge starts with a word: edge " + first.text() + " -> ...");
    }
    return Optional.ofNullable(
        switch (first.text()) {
          case "const" ->
              "a constant is declared before the controller, or is a parameter: controller P(K = 2)";
          case "chan", "broadcast", "urgent" -> "a channel is declared before the controller";
          case "state" -> "each location is declared by itself: location a invariant x <= 2";
          case "init" -> "the first location is marked where it is declared: initial location a";
          case "commit" -> "a location is marked where it is declared: committed location a";
          case "trans" ->
              "each edge is declared by itself: edge a -> b when x > 1 send c do x := 0";
          case "inv" -> "the word is 'invariant', as in: location a invariant x <= 2";
          case "update", "reset" -> "actions stand after 'do', as in: do x := 0, v := v + 1";
          case "select", "when", "guard", "send", "receive", "sync", "do", "assign" ->
              "an edge has each clause at most once, in this order: select, when, send or receive, do";
          case "{" ->
              "a location or edge has no braces: location a invariant x <= 2, or edge a -> b when x > 1";
          case "," ->
              "each location and edge has a declaration of its own, and conditions are joined with &";
          default -> anywhere(first.text());
        });
  }

  private static @Nullable String anywhere(String word) {
    return switch (word) {
      case "typedef", "scalar" ->
          "there are no named types: give each variable its range, as in int v in 0..K = 0";
      case "struct" -> "there are no records: declare a variable or array for each field";
      case "void" -> DataParser.NO_FUNCTIONS;
      case "double", "float", "hybrid" ->
          "a variable holds a whole number, and only a constant can be a fraction: const D = 2.5";
      case "meta" -> "there are no meta variables: leave the word out";
      case "boolean" -> "the word is 'bool', as in: bool b = false";
      case "channel" -> "the word is 'chan', as in: chan c";
      default -> null;
    };
  }
}
