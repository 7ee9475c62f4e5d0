package org.mlsl.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlsl.input.Diagnostic;
import org.mlsl.input.InputException;

class WarningsTest {
  private static Model controller(String members) {
    return Model.parse("controller P { " + members + " }");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "initial location a urgent\nlocation b",
        "initial location a committed # at once\r\n\r\nlocation b",
        "location a initial\nlocation b",
        "location a initial urgent\nlocation b",
        "location a initial\nurgent location b",
        "initial location a edge a -> a urgent\nlocation b"
      })
  void aMarkerAtTheEndOfALineIsNamed(String members) {
    List<Diagnostic> warnings = controller(members).warnings();
    assertEquals(1, warnings.size());
    assertEquals(1, warnings.get(0).place().orElseThrow().line());
    assertTrue(warnings.get(0).message().contains("applies to the next location, 'b'"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "initial\nlocation a",
        "initial location a urgent location b",
        "initial location a\nurgent\nlocation b",
        "initial location a location urgent\nlocation b"
      })
  void otherLayoutsGetNoWarning(String members) {
    assertEquals(List.of(), controller(members).warnings());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      when §not v == 1                # write not (v = 1)
      when b & §!(v + 1) > 2          # write !(v + 1 > 2)
      when b imply d §imply b imply d # (a imply b) imply c in UPPAAL
      do b = §true; w = 2             # is a chop
      """)
  void whatUppaalReadsDifferentlyIsNamed(String clauses, String cause) {
    String text = DataModels.edge(clauses);
    List<Diagnostic> warnings = Model.parse(text.replace("§", "")).warnings();
    assertEquals(1, warnings.size(), warnings::toString);
    DataModels.assertSays(warnings.get(0), text, cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "when not (v == 1) & !b & !(v = 1 & b) & not b and v = 1",
        "when ¬v = 1 & !len > 2 & !o = none",
        "when b imply (d imply b)",
        "when b -> d -> b",
        "do b := free ; len > 2"
      })
  void whatUppaalReadsAlikeOrNotAtAllGetsNoWarning(String clauses) {
    assertEquals(List.of(), Model.parse(DataModels.edge(clauses)).warnings());
  }

  @Test
  void aMarkerWithNoLocationAfterItIsAMistake() {
    String message =
        assertThrows(
                InputException.class, () -> controller("initial location a urgent\nedge a -> a"))
            .getMessage();
    assertTrue(message.contains("1:35: 'urgent' cannot end a declaration"), message);
  }
}
