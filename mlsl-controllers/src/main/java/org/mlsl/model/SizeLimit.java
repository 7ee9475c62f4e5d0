package org.mlsl.model;

import java.util.function.Function;
import org.mlsl.formula.Formula;
import org.mlsl.syntax.FormulaParser;
import org.mlsl.syntax.Scope;
import org.mlsl.syntax.Token;
import org.mlsl.syntax.Tokens;

/** Bounds the size of all formulas of a model together, which defs can blow up. */
final class SizeLimit {
  private static final long MAX_PARTS = 2_000_000;

  private long parts;

  /** Reads by a parser at the cursor, and counts what it read. */
  <T> T read(Tokens tokens, Scope scope, Function<FormulaParser, T> reading) {
    Token first = tokens.peek();
    if (parts > MAX_PARTS) {
      throw first.error(
          "the formulas of a model have at most "
              + MAX_PARTS
              + " parts once their defs are written out");
    }
    FormulaParser parser = new FormulaParser(tokens, scope);
    try {
      return reading.apply(parser);
    } finally {
      parts += parser.size();
    }
  }

  Formula formula(Tokens tokens, Scope scope) {
    return read(tokens, scope, FormulaParser::formula);
  }
}
