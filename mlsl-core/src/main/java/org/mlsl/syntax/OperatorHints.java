package org.mlsl.syntax;

import java.util.Set;

/** Clauses to end a message with, for operators that other languages have and this one lacks. */
final class OperatorHints {
  static final String NO_NUMBER =
      "a formula is no number: compare two formulas with <->, and for c ? a : b write one edge for each case";

  private static final String NO_BITS = "; there are no operators on bits: use an array of bool";
  private static final Set<String> RELATIONS = Set.of("=", "!=", "<", "<=", ">", ">=");

  private OperatorHints() {}

  static String ofCharacter(int character) {
    return switch (character) {
      case '\'' -> "; every clock runs at rate 1, and a file's name goes in double quotes";
      case '^' -> "; there is no power or exclusive or: for Booleans write a != b";
      case '~' -> "; 'not' is written !";
      default -> "";
    };
  }

  /** The token {@code found} is the one that was not expected. */
  static String of(Token before, Token found, Token after) {
    String back = before.touches(found) ? before.written() + found.written() : "";
    String ahead = found.touches(after) ? found.written() + after.written() : "";
    String known = ofPair(back).isEmpty() ? ofPair(ahead) : ofPair(back);
    if (!known.isEmpty() || found.kind() == Token.Kind.STRING) {
      return known;
    } else if (found.is("?")) {
      return "; there is no c ? a : b, so write one edge for each case, or (c & a) | (!c & b)";
    } else if (found.is("xor")) {
      return "; write !(a <-> b)";
    } else if (found.is(":=")) {
      return "; := assigns, after 'do', and = compares";
    } else if (RELATIONS.contains(found.text())
        && (before.is(")") || before.is("true") || before.is("false"))) {
      return "; a formula is no number: compare two formulas with <->";
    }
    return "";
  }

  private static String ofPair(String symbols) {
    return switch (symbols) {
      case "<<", ">>" -> NO_BITS;
      case "<?", ">?" -> "; there is no minimum or maximum: write one edge for each case";
      case "=>" -> "; write -> for 'implies', and >= for 'at least'";
      case "=<" -> "; write <=";
      case "<>" -> "; 'unequal' is written !=, and a query has A<> or E<> only at its start";
      case "[]" -> "; a query has A[] or E[] only at its start";
      case "++", "--" -> "; v++ and v-- are actions by themselves, as in: do a[v] := 0, v++";
      case "**" -> "; there is no power";
      default -> "";
    };
  }
}
