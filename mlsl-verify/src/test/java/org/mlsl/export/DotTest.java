package org.mlsl.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.mlsl.model.Model;

class DotTest {
  @Test
  void drawsAControllerOnceForAllItsInstances() {
    Model model =
        Model.parse(
            """
        lanes 2 car A at 0 size 1 reserves 0 car B at 5 size 1 reserves 0 chan c
        controller P(t = 2) { clock x committed location node initial location graph invariant x <= t
          edge graph -> node when x > 1 & <cl(ego)> send c do unclaim, x := 0 }
        run P on all
        """);
    assertEquals(
        List.of(
            "label=\" P(t = 2) \\n as P(A), P(B) \";",
            "c0 [shape=point];",
            "c0_0 [label=\" node (committed) \"];",
            "c0_1 [label=\" graph \\n x <= t \"];",
            "c0 -> c0_1;",
            "c0_1 -> c0_0 [label=\" when x > 1 &amp; <cl(ego)> \\n send c \\n do unclaim, x := 0 \"];"),
        Dot.of(model.network())
            .text()
            .lines()
            .filter(line -> line.startsWith("    "))
            .map(String::strip)
            .toList());
  }

  @Test
  void anEdgeShowsWhatItSelects() {
    Model model =
        Model.parse(
            "lanes 1 chan c(0..2) controller P { initial location a edge a -> a select i in 0..2 send c(i) } run P");
    String text = Dot.of(model.network()).text();
    assertTrue(text.contains("select i in 0..2 \\n send c(i)"), text);
  }

  @Test
  void drawsControllersThatDoNotRun() {
    Model model =
        Model.parse(
            "controller P { initial location a } controller Q(t = 1) { initial location b }");
    assertEquals(
        List.of("label=\" P \";", "label=\" Q(t = 1) \";"),
        Dot.of(model.controllers())
            .text()
            .lines()
            .map(String::strip)
            .filter(line -> line.startsWith("label="))
            .toList());
  }

  @Test
  void noLabelIsTooLongForGraphviz() {
    StringBuilder text = new StringBuilder("lanes 1 int v in 0..9 = 0\n");
    StringBuilder guard = new StringBuilder("v = 0");
    for (int i = 0; i < 1000; i++) {
      text.append("car C" + i + " at " + 2 * i + " size 1 reserves 0\n");
      guard.append(" & v != " + (1_000_000 + i));
    }
    text.append("controller P { initial location a edge a -> a when " + guard + " } run P on all");
    String dot = Dot.of(Model.parse(text.toString()).network()).text();
    assertTrue(dot.contains("P(C11) and 988 more"));
    assertTrue(dot.contains("1000999"));
    assertTrue(Arrays.stream(dot.split("\"")).allMatch(part -> part.length() < 300));
  }
}
