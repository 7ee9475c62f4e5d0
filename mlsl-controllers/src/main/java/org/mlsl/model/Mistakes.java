package org.mlsl.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.mlsl.input.Diagnostic;
import org.mlsl.input.InputException;
import org.mlsl.syntax.Token;
import org.mlsl.syntax.Tokens;

/** Collects the mistakes of a model, so that one run reports several. */
final class Mistakes {
  private static final int MOST = 20;
  private static final int MOST_TOKENS_OF_A_LINE = 100;

  private final List<Diagnostic> found = new ArrayList<>();

  /** Runs a step, and tells whether it went without a mistake. */
  boolean attempt(Runnable step) {
    try {
      step.run();
      return true;
    } catch (InputException e) {
      if (e.diagnostics().isEmpty() && found.isEmpty()) {
        throw new IllegalStateException("a statement was dropped, and no mistake explains it", e);
      }
      found.addAll(e.diagnostics());
      return false;
    }
  }

  /**
   * Reads one statement and its closing semicolon, if any. After a mistake, skips to the next line
   * that starts with a keyword and is in no braces that open on the way.
   */
  boolean statement(Tokens tokens, Set<String> keywords, Runnable statement) {
    return read(tokens, keywords, statement, 0);
  }

  /** Reads the start of a block up to its brace, after which the keywords are expected. */
  boolean header(Tokens tokens, Set<String> keywords, Runnable header) {
    return read(tokens, keywords, header, -1);
  }

  private boolean read(Tokens tokens, Set<String> keywords, Runnable statement, int braces) {
    Token first = tokens.peek();
    if (attempt(statement)) {
      tokens.accept(";");
      return true;
    }
    int open = braces;
    while (!tokens.atEnd()
        && !isFull()
        && (open > 0 || tokens.peek().equals(first) || !startsStatement(tokens.peek(), keywords))) {
      Token skipped = tokens.next();
      open += skipped.is("{") ? 1 : skipped.is("}") && open > 0 ? -1 : 0;
    }
    return false;
  }

  /** Returns the words from the cursor to the end of the line of a statement that has failed. */
  static List<String> wordsOnLine(Tokens tokens) {
    List<String> words = new ArrayList<>();
    for (int at = 0;
        at < MOST_TOKENS_OF_A_LINE && (at == 0 || !tokens.peek(at).startsLine());
        at++) {
      if (tokens.peek(at).kind() == Token.Kind.WORD) {
        words.add(tokens.peek(at).text());
      }
    }
    return words;
  }

  int count() {
    return found.size();
  }

  /** Puts one mistake in the place of all from an index on. */
  void replaceFrom(int index, Diagnostic mistake) {
    found.subList(index, found.size()).clear();
    found.add(mistake);
  }

  private static boolean startsStatement(Token token, Set<String> keywords) {
    return keywords.contains(token.text()) && (token.startsLine() || token.is("}"));
  }

  boolean isFull() {
    return found.size() >= MOST;
  }

  void throwIfAny() {
    if (!found.isEmpty()) {
      throw new InputException(found.subList(0, Math.min(MOST, found.size())));
    }
  }
}
