package org.mlsl.export.common;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlsl.export.ExportException;
import org.mlsl.export.Uppaal;
import org.mlsl.ground.Expression;
import org.mlsl.model.Model;
import org.mlsl.model.Task;

class DecisionTreesTest {
  private static final Map<Long, String> LANES =
      Map.of(
          0L,
          "0",
          1L,
          "0, 1",
          2L,
          "0 claims 1",
          4L,
          "1",
          5L,
          "1, 2",
          6L,
          "1 claims 2",
          7L,
          "1 claims 0",
          8L,
          "2",
          11L,
          "2 claims 1");

  private static final String ROAD =
      "lanes 3 car A at 0 size 4 reserves %s car B at 3 size 3 reserves %s int g in -1..2 = %d ";

  private static final String MOVER =
      " controller P { initial location a edge a -> a do unclaim, g := 0 } run P on all ";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<re(A) & re(B)>",
        "!<cl(A) & (re(B) | cl(B))>",
        "<re(A) over free over re(B)>",
        "<re(A) ; (re(B) & len > g + 1.5)>",
        "<cl(A)> <-> <(exists c: re(c) & width = g) ; free>"
      })
  void comparisonsSayWhatTheEvaluatorSaysOnAllLanes(String formula) {
    Model model = Model.parse(ROAD.formatted("0", "0", 0) + MOVER);
    ExportedNetwork exported =
        new ExportedNetwork(model.network(), List.of(model.query("E<> " + formula)));
    Expression plain = exported.decisionTrees.plain(exported.formulas(0).get(0));
    Set<Boolean> seen = new HashSet<>();
    LANES.forEach(
        (a, lanesOfA) ->
            LANES.forEach(
                (b, lanesOfB) -> {
                  for (long g = -1; g <= 2; g++) {
                    String text = ROAD.formatted(lanesOfA, lanesOfB, g) + "eval A: " + formula;
                    boolean expected = ((Task.Eval) Model.parse(text).tasks().get(0)).holds();
                    assertEquals(expected, holds(plain, a, b, g), text);
                    seen.add(expected);
                  }
                }));
    assertEquals(2, seen.size(), "the formula tells states apart");
  }

  private static boolean holds(Expression plain, long... cells) {
    return plain
        .map(
            atom -> {
              assertEquals(false, DecisionTrees.isSpatial(atom));
              long[] values = atom.cells().stream().mapToLong(cell -> cells[cell]).toArray();
              return Expression.constant(atom.test().holds(values) == atom.positive());
            })
        .isConstant(true);
  }

  @Test
  void refusesAGuardWithTooManyCombinationsAtItsEdge() {
    Model model =
        Model.parse(
            """
        lanes 2 car A at 0 size 4 reserves 0 int g in 0..2000000000 = 0
        controller P { initial location a
          edge a -> a when <re(ego) & len > g> do g := 1 }
        run P on A
        """);
    ExportException refusal =
        assertThrows(ExportException.class, () -> Uppaal.of(model.network()).text());
    assertEquals(3, refusal.diagnostic().place().orElseThrow().line());
    assertTrue(
        refusal.getMessage().contains("in the edge a -> a of P(A), a spatial formula"),
        refusal.getMessage());
    assertTrue(
        refusal.getMessage().contains("more than 1000000 combinations"), refusal.getMessage());
  }
}
