package org.mlsl.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.mlsl.input.Diagnostic;
import org.mlsl.input.InputException;

/** Texts around a piece of a model with data. In a piece, ¶ is a line break. */
final class DataModels {
  private static final String GLOBALS =
      """
      const K = 2  int v in 0..3 = 0  int w in 0..3 = 0  int a[3] in 0..3 = 0  car o = none
      bool b = false  bool d = false  chan c, e[3], m(0..2)  urgent chan u
      """;

  private DataModels() {}

  static String file(String statements) {
    return GLOBALS + statements.replace('¶', '\n');
  }

  static String controller(String members) {
    return file(
        "controller P(id = 0) { clock x, y initial location p location q¶" + members + "¶} run P¶");
  }

  static String edge(String clauses) {
    return controller("edge p -> q " + clauses);
  }

  static String query(String query) {
    return controller("") + "check " + query;
  }

  /** Returns the network and the tasks, without their places. */
  static List<Object> meaning(String text) {
    Model model = Model.parse(text);
    return List.of(
        model.hasRoad() ? model.network() : List.of(model.variables(), model.clocks()),
        model.controllers(),
        model.tasks().stream().map(task -> task + " " + task.expected()).toList());
  }

  /** The text has a § just before the place of its one mistake. */
  static void assertMistake(String text, String cause) {
    List<Diagnostic> found =
        assertThrows(InputException.class, () -> Model.parse(text.replace("§", ""))).diagnostics();
    assertEquals(1, found.size(), found::toString);
    assertSays(found.get(0), text, cause);
  }

  /** The text has a § just before the place of the diagnostic. */
  static void assertSays(Diagnostic diagnostic, String text, String cause) {
    String before = text.substring(0, text.indexOf('§'));
    assertTrue(diagnostic.message().contains(cause), diagnostic::toString);
    assertEquals(
        "model:"
            + (before.chars().filter(c -> c == '\n').count() + 1)
            + ":"
            + (before.length() - before.lastIndexOf('\n')),
        diagnostic.place().orElseThrow().toString(),
        diagnostic::toString);
  }
}
