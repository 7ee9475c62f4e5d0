package org.mlsl.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlsl.model.Model;

/** Valid input that is easy to get wrong: extreme numbers, rare events and misleading text. */
class AwkwardInputTest {
  private static final String ROAD = "lanes 1 int v in 0..1 = 1";
  private static final String MARKER = file("marker-after-name");

  private static String file(String name) {
    return "src/test/resources/faults/" + name + ".mlsl";
  }

  @ParameterizedTest
  @ValueSource(strings = {"uppaal", "tchecker"})
  void largeClockConstantsAreRefused(String tool) {
    CommandRun run = CommandRun.of("", "export", "--to", tool, file("export-large-clocks"));
    assertEquals(List.of(2, ""), List.of(run.status(), run.out()));
    assertTrue(run.err().contains("clock constant 600000000"), run.err());
  }

  @Test
  void aLongRateIsExportedAsADecimal() {
    CommandRun run = CommandRun.of("", "export", "--to", "uppaal", file("export-long-rate"));
    assertTrue(run.out().contains("\"exponentialrate\">0.3333333333<"), run.out());
  }

  @Test
  void aRareEventIsFound() throws IOException {
    JsonNode results = CommandRun.of("", "check", "--json", file("rare-event")).json();
    assertEquals(List.of("false", "false", "false"), results.findValuesAsText("verdict"));
  }

  @Test
  void aMeanOnItsThresholdIsNotRounded() {
    assertEquals(0, CommandRun.of("", "check", file("rounded-mean")).status());
  }

  @Test
  void aDenseControllerIsDrawnInFull() {
    CommandRun run = CommandRun.of("", "draw", "--controller", "P", file("slow-drawing"));
    assertEquals(300, run.out().lines().filter(line -> line.contains("data-edge=")).count());
  }

  @Test
  void aHugeControllerIsRefused() {
    String model = "controller P { initial location a " + "edge a -> a ".repeat(2000) + "}";
    CommandRun run = CommandRun.of(model, "draw", "--controller", "P", "-");
    assertEquals(2, run.status());
    assertTrue(run.err().contains("P is too large to draw"), run.err());
  }

  @ParameterizedTest
  @ValueSource(strings = {"snapshot", "simulate", "draw", "export --to dot", "draw --task 1"})
  void aWarningIsShownOnceAndChangesNoStatus(String command) {
    CommandRun run = CommandRun.of("", (command + " " + MARKER).split(" "));
    assertEquals(0, run.status());
    assertTrue(run.err().startsWith(MARKER + ":6:14: warning: 'urgent' ends this line"), run.err());
    assertEquals(1, run.err().lines().filter(line -> line.contains("warning")).count());
  }

  @Test
  void warningsAreInJson() throws IOException {
    for (CommandRun run :
        List.of(
            CommandRun.of("", "check", "--json", MARKER, MARKER),
            CommandRun.of("", "eval", "--json", MARKER, "true"),
            CommandRun.of("", "simulate", "--json", MARKER))) {
      JsonNode warnings = run.json().get("warnings");
      assertEquals(List.of(MARKER), warnings.findValuesAsText("file"));
      assertEquals(6, warnings.at("/0/line").asInt());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1 < v", "-v<0", "-v=-1", "-0.5+v > 0"})
  void aFormulaMayStartWithAMinus(String formula) {
    assertEquals("true\n", CommandRun.of(ROAD, "eval", "-", formula, "--from", "-2").out());
    assertEquals(0, CommandRun.of(ROAD, "draw", "-", formula).status());
  }

  @Test
  void aFormulaToProveMayStartWithAMinus() {
    assertEquals(0, CommandRun.of("", "prove", "-1 < len", "--cars", "1").status());
  }

  @ParameterizedTest
  @ValueSource(strings = {"--jsno", "-json", "--eog=A", "-x"})
  void aMistypedOptionIsStillNamed(String option) {
    CommandRun run = CommandRun.of(ROAD, "eval", "-", "-1 < v", option);
    assertEquals(2, run.status());
    assertTrue(run.err().contains("Unknown option: '" + option), run.err());
  }

  @Test
  void aQueryNeedsNoTaskInTheFile() {
    CommandRun run = CommandRun.of(ROAD, "estimate", "-", "E[<= 1](max: v) runs 2");
    assertEquals(0, run.status());
    assertFalse(run.out().contains("has no"), run.out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "mlsl"})
  void aSnapshotIsReadBackOrRefused(String format) {
    String nines = "9".repeat(1000);
    for (String number :
        List.of(
            "1/" + BigInteger.TWO.pow(1500),
            "-" + nines + "/" + BigInteger.TWO.pow(3300),
            "-" + nines,
            "-0." + "1".repeat(998),
            nines + "/2")) {
      String model = "lanes 1 car A at " + number + " size 1 reserves 0";
      String written = CommandRun.of(model, "snapshot", "--to", format, "-").out();
      CommandRun back = CommandRun.of(written, "snapshot", "--to", "mlsl", "-");
      assertEquals("", back.err());
      assertEquals(Model.parse(model).snapshot(), Model.parse(back.out()).snapshot());
    }
    CommandRun run =
        CommandRun.of("lanes 1 horizon " + nines + "/0.07", "snapshot", "--to", format, "-");
    assertEquals(List.of(2, ""), List.of(run.status(), run.out()));
    assertTrue(run.err().contains("could not be read back"), run.err());
  }
}
