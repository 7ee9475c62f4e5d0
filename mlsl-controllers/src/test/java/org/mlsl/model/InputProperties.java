package org.mlsl.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.mlsl.input.InputException;

/** Input as people really write it. */
class InputProperties {
  private static final String CLEAN = ModelTest.EVERYTHING;

  private static List<Object> meaning(byte[] bytes) {
    Model model = Model.read(new ByteArrayInputStream(bytes), "-");
    return List.of(
        model.network(),
        model.tasks().toString(),
        model.tasks().stream().map(task -> task.place().line()).toList());
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  @Test
  void encodingsSpacesAndPastedSymbolsChangeNothing() {
    String marked = "\ufeff" + CLEAN;
    List<byte[]> variants =
        List.of(
            utf8(marked),
            marked.getBytes(StandardCharsets.UTF_16LE),
            marked.getBytes(StandardCharsets.UTF_16BE),
            CLEAN.getBytes(StandardCharsets.UTF_16LE),
            CLEAN.getBytes(StandardCharsets.UTF_16BE),
            CLEAN.replace("a comment", "“déjà” – €").getBytes(Charset.forName("windows-1252")),
            utf8(CLEAN.replace("\n", "\r\n")),
            utf8(CLEAN.replace('\n', '\r')),
            utf8(CLEAN.replace(' ', '\t')),
            utf8(CLEAN.replace(' ', '\u00a0')),
            utf8(CLEAN.replace("on A, Ä", "on A, A\u0308")),
            utf8(
                CLEAN
                    .replace("-2.5", "−2.5")
                    .replace("<re(c) ; free & len > d>", "⟨re(c) ⌢ free ∧ ℓ > d⟩")
                    .replace("<=", "≤")
                    .replace("q0 -> q1", "q0 → q1")));
    variants.forEach(variant -> assertEquals(meaning(utf8(CLEAN)), meaning(variant)));
  }

  @Test
  void theLocaleChangesNothing() {
    List<Object> expected = meaning(utf8(CLEAN));
    Locale before = Locale.getDefault();
    try {
      for (String tag : List.of("tr-TR", "de-DE", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertEquals(expected, meaning(utf8(CLEAN)));
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Property(seed = "1", tries = 4000)
  void aMutatedFileGivesAModelOrADiagnostic(@ForAll("seeds") long seed) {
    mutate(CLEAN, new Random(seed));
  }

  @Property(seed = "1", tries = 2000)
  void soDoesAMutatedFileWithData(@ForAll("seeds") long seed) {
    mutate(DataDeclarationsTest.EVERYTHING, new Random(seed));
  }

  private static void mutate(String text, Random random) {
    List<String> pieces = new ArrayList<>(List.of(text.split("\\b|(?<=\\W)")));
    List<String> strangers =
        List.of(
            "\u0000",
            "\"",
            "99999999999",
            "-",
            "0",
            "len",
            "ego",
            "N",
            "start",
            "deadlock",
            "(",
            "}",
            "\ud83d",
            "let",
            "@",
            "exists",
            "none",
            ";",
            "/*",
            "[",
            "use");
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(pieces.size());
      String other =
          random.nextBoolean()
              ? pieces.get(random.nextInt(pieces.size()))
              : strangers.get(random.nextInt(strangers.size()));
      switch (random.nextInt(8)) {
        case 0, 1 -> pieces.remove(at);
        case 2, 3 -> pieces.add(at, other);
        case 4 -> pieces.subList(at + 1, pieces.size()).clear();
        default -> pieces.set(at, other);
      }
      pieces.add("");
    }
    try {
      Model model = Model.parse(String.join("", pieces));
      model.tasks().stream()
          .filter(Task.Eval.class::isInstance)
          .forEach(task -> ((Task.Eval) task).holds());
      Statistics.collect("model");
    } catch (InputException e) {
      assertFalse(e.diagnostics().isEmpty());
      e.diagnostics()
          .forEach(
              diagnostic ->
                  assertTrue(
                      diagnostic.place().isPresent() && diagnostic.toString().endsWith("^"),
                      diagnostic::toString));
      Statistics.collect("diagnostic");
    }
    Statistics.coverage(
        coverage ->
            Stream.of("model", "diagnostic")
                .forEach(
                    kind ->
                        coverage.check(kind).count((Predicate<Integer>) count -> count >= 100)));
  }

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }
}
