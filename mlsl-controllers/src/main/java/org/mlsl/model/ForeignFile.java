package org.mlsl.model;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlsl.input.Diagnostic;
import org.mlsl.syntax.Token;
import org.mlsl.syntax.Tokens;

/** Recognises the files of UPPAAL and TChecker, among texts that could not be read as models. */
final class ForeignFile {
  private static final List<String> OUR_WORDS =
      List.of("use", "lanes", "def", "controller", "run", "eval", "check", "prove", "estimate");

  private ForeignFile() {}

  /** Returns the one sentence that stands for all mistakes in such a file. */
  static Optional<Diagnostic> recognise(String name, String text) {
    Tokens tokens = new Tokens(name, text);
    Token first = tokens.peek();
    return Optional.ofNullable(sentence(name.toLowerCase(Locale.ROOT), text, tokens))
        .map(sentence -> Diagnostic.at(first.place(), sentence));
  }

  private static @Nullable String sentence(String name, String text, Tokens tokens) {
    if (tokens.peek().is("<") && Stream.of("?", "!", "nta").anyMatch(tokens.peek(1)::is)) {
      return text.contains("<nta") ? model("UPPAAL", "template") : "this is XML, not a model file";
    } else if (tokens.peek().is("system") && tokens.peek(1).is(":")) {
      return model("TChecker", "process");
    }
    boolean queries = StatementHints.startsQuery(tokens);
    Set<String> lineStarts = new HashSet<>();
    while (!tokens.atEnd()) {
      Token token = tokens.next();
      if (token.startsLine() && token.kind() == Token.Kind.WORD) {
        lineStarts.add(token.text());
      }
    }
    if (OUR_WORDS.stream().anyMatch(lineStarts::contains)) {
      return null;
    } else if (name.endsWith(".tck")) {
      return model("TChecker", "process");
    } else if (name.endsWith(".xta") || name.endsWith(".ta") || lineStarts.contains("process")) {
      return model("UPPAAL", "process");
    }
    return queries || name.endsWith(".q")
        ? "this is a file of UPPAAL queries, which mlsl does not read: put each query at the end of"
            + " the model file, after the word 'check'"
        : null;
  }

  private static String model(String tool, String automaton) {
    return "this is a "
        + tool
        + " model, which mlsl can export but does not read: write each "
        + automaton
        + " as a 'controller', as docs/language.md shows";
  }
}
