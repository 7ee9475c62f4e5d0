package org.mlsl.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files of release 0.1.0 open, and mean what they did. That release wrote the JSON files from the
 * models beside them, so none of them may be edited.
 */
class SavedFilesTest {
  private static final Path SAVED = Path.of("src/test/resources/release-0.1.0");

  static List<String> models() throws IOException {
    try (Stream<Path> files = Files.list(SAVED)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".mlsl"))
          .sorted()
          .toList();
    }
  }

  private static JsonNode saved(String name) throws IOException {
    return new ObjectMapper().readTree(SAVED.resolve(name).toFile());
  }

  private static CommandRun succeed(String... arguments) {
    CommandRun run = CommandRun.of("", arguments);
    assertEquals(0, run.status(), run.err() + run.out());
    return run;
  }

  private static String path(String name) {
    return SAVED.resolve(name).toString();
  }

  /** Traces and statistics may change, but a reader of the old results must find its fields. */
  @ParameterizedTest
  @MethodSource("models")
  void aModelHasTheResultsOfTheRelease(String model) throws IOException {
    JsonNode document = saved("results.json");
    List<JsonNode> before =
        document
            .get("results")
            .valueStream()
            .filter(result -> result.get("file").asText().equals(model))
            .toList();
    JsonNode now = succeed("check", "--json", path(model)).json();
    assertEquals(document.get("version"), now.get("version"));
    assertEquals(before.size(), now.get("results").size());
    for (int i = 0; i < before.size(); i++) {
      JsonNode old = before.get(i);
      JsonNode result = now.get("results").get(i);
      for (String field : List.of("line", "kind", "task", "verdict", "expected", "within")) {
        assertEquals(old.get(field), result.get(field), field + " of " + old.get("task"));
      }
      old.fieldNames()
          .forEachRemaining(
              field -> assertTrue(result.has(field), field + " of " + old.get("task")));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"link", "example-1"})
  void aSnapshotIsStillTheRoadOfItsModel(String name) throws IOException {
    assertEquals(
        succeed("snapshot", path(name + ".mlsl")).json(),
        succeed("snapshot", path(name + ".json")).json());
  }

  @Test
  void aSnapshotIsReadAsItWasWritten() throws IOException {
    assertEquals(saved("link.json"), succeed("snapshot", path("link.json")).json());
  }
}
