package org.mlsl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlsl.cli.terminal.Terminal;

class OutputTest {
  @ParameterizedTest
  @ValueSource(strings = {"snapshot -", "draw -", "export --to uppaal -"})
  void outputThatDoesNotArriveIsNoSuccess(String line) {
    PrintWriter closed = new PrintWriter(new StringWriter());
    closed.close();
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(
            new ByteArrayInputStream("lanes 1".getBytes(UTF_8)),
            closed,
            new PrintWriter(err),
            false);
    assertEquals(2, Main.run(terminal, line.split(" ", -1)));
    assertEquals("mlsl: standard output could not be written in full", err.toString().strip());
  }

  @ParameterizedTest
  @ValueSource(strings = {"draw -o - -", "simulate -o - -", "check --report - -"})
  void aDashIsNotTakenForTheNameOfAFile(String line) {
    CommandRun run = CommandRun.of("lanes 1", line.split(" ", -1));
    assertEquals(2, run.status());
    assertTrue(run.err().startsWith("mlsl: cannot write -: this option takes a file"), run.err());
  }
}
