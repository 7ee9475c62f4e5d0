package org.mlsl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlsl.cli.command.ExportCommand;
import org.mlsl.cli.terminal.Terminal;
import picocli.CommandLine;

class ExportCommandTest {
  private static final String NETWORK =
      """
      lanes 2 car A at 0 size 4 reserves 0
      controller P { initial location a location b edge a -> b do claim(1) } run P on A
      eval A: <re(ego)>
      check E<> P(A).b
      """;

  private static final String TASKS = NETWORK + "check nonzeno A<> P(A).b\ncheck A[] !deadlock\n";

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int export(String model, String arguments) {
    Terminal terminal =
        new Terminal(
            new ByteArrayInputStream(model.getBytes(UTF_8)),
            new PrintWriter(out),
            new PrintWriter(err),
            false);
    return new CommandLine(new ExportCommand(terminal)).execute((arguments + " -").split(" ", -1));
  }

  @Test
  void tasksCountFromOneAmongAllKinds() {
    assertEquals(0, export(TASKS, "--to tchecker --task 2"));
    assertTrue(out.toString().startsWith("# Exported by mlsl: E<> P(A).b\n"), out.toString());
    assertEquals("", err.toString());
  }

  @Test
  void theOnlyCheckNeedsNoNumber() {
    assertEquals(0, export(NETWORK, "--to tchecker"));
    assertTrue(out.toString().contains("goal:tau{provided: at_P_A == 1}"), out.toString());
  }

  @Test
  void uppaalGetsWhatItCanExpressAndTheRestIsNamed() {
    assertEquals(3, export(TASKS, "--to uppaal"));
    assertEquals(2, out.toString().lines().filter(line -> line.contains("<formula>")).count());
    assertTrue(
        err.toString().startsWith("-:5:1: task 3 is left out: UPPAAL has no way to say nonzeno"),
        err.toString());
  }

  @Test
  void tasksThatAreNoQueriesDoNotMakeAnExportIncomplete() {
    assertEquals(0, export(NETWORK + "prove true", "--to uppaal"));
    assertEquals(1, out.toString().lines().filter(line -> line.contains("<formula>")).count());
    assertEquals("", err.toString());
  }

  @Test
  void aChosenTaskIsCompleteWithoutTheOthers() {
    assertEquals(0, export(TASKS, "--to uppaal --task 2"));
    assertEquals("", err.toString());
  }

  @Test
  void controllersAreDrawnWithoutARoad() {
    assertEquals(0, export("use lane_change", "--to dot"));
    assertTrue(out.toString().contains("Backoff(t = 2"), out.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "--to tchecker; K is one of 2, 3, 4",
        "--to tchecker --task 1; -:3:1: task 1 cannot be exported: only a check",
        "--to tchecker --task 4; -:6:1: task 4 cannot be exported: TChecker has no way to say deadlock",
        "--to uppaal --task 3; -:5:1: task 3 cannot be exported: UPPAAL has no way to say nonzeno",
        "--to uppaal --task 0; has tasks 1 to 4",
        "--to dot --task 5; has tasks 1 to 4",
        "--to spin; takes uppaal, tchecker or dot"
      })
  void aRefusalWritesNothing(String arguments, String message) {
    assertEquals(2, export(TASKS, arguments));
    assertEquals("", out.toString());
    assertTrue(err.toString().contains(message), err.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "lanes x, uppaal, -:1:7:",
    "use lane_change, uppaal, has no road",
    "lanes 1, tchecker, has no check task",
    "lanes 1, dot, has no controller",
    "lanes 1 controller P { initial location a invariant false } run P, uppaal, is false at the start"
  })
  void aFileWithNothingToExportIsExplained(String model, String format, String message) {
    assertEquals(2, export(model, "--to " + format));
    assertEquals("", out.toString());
    assertTrue(err.toString().contains(message), err.toString());
  }
}
