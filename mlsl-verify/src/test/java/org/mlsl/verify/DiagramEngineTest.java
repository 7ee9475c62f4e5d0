package org.mlsl.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlsl.model.Model;
import org.mlsl.query.Verdict;
import org.mlsl.trace.ModellingException;
import org.mlsl.trace.Trace;

class DiagramEngineTest {
  private static final ModelChecker DIAGRAMS = ModelChecker.create().withEngine(Engine.DIAGRAMS);

  private static Result check(ModelChecker checker, String text, String query) {
    Model model = Model.parse(text);
    return checker.check(model.network(), model.query(query));
  }

  private static String chain(int cars, String controller) {
    StringBuilder text =
        new StringBuilder("use lane_change lanes 4 def changing(c) = <re(c) over re(c)>\n");
    for (int i = 0; i < cars; i++) {
      text.append("car K%d at %d size 5 reserves %d\n".formatted(i, 4 * i, i % 2 * 2));
    }
    return text + controller;
  }

  @Test
  void findsTheWorstWaitsOfAChain() {
    Model model = Model.parse(chain(4, "run Fair on all"));
    assertEquals(
        OptionalInt.of(53),
        DIAGRAMS
            .check(model.network(), model.query("true --> changing(K1) within ?"))
            .leastBound());
    Result late = DIAGRAMS.check(model.network(), model.query("true --> changing(K1) within 52"));
    assertEquals(Verdict.FALSE, late.verdict());
    assertEquals(Trace.End.STATE, late.trace().orElseThrow().end());
  }

  @Test
  void aWindowAnswersForEachCarThatIsPlacedAlike() {
    Model model = Model.parse(chain(40, "run Fair on all"));
    ModelChecker checker = ModelChecker.create();
    Result first = checker.check(model.network(), model.query("true --> changing(K11) within 57"));
    assertEquals(Verdict.TRUE, first.verdict());
    assertTrue(
        first.reductions().containsAll(List.of("windows", "local progress")),
        first.reductions()::toString);
    Result second = checker.check(model.network(), model.query("true --> changing(K21)"));
    assertEquals(Verdict.TRUE, second.verdict());
    assertEquals(0, second.statistics().states());
  }

  @ParameterizedTest
  @CsvSource({"'v := 0, x := 0', TRUE", "v := 0, FALSE"})
  void anotherGroupHoldsTimeUpOnlyIfItsLoopNeverEnds(String reset, Verdict verdict) {
    String counter =
        """
      controller Counter {
        clock x  int v in 0..2 = 0  initial location a invariant x <= 1
        edge a -> a when v < 2 do v := v + 1
        edge a -> a when v = 2 & x >= 1 do %s }
      run Counter run Fair on all
      """
            .formatted(reset);
    String query = "true --> changing(K1)";
    assertEquals(verdict, check(ModelChecker.create(), chain(2, counter), query).verdict());
    assertEquals(
        verdict == Verdict.TRUE,
        check(DIAGRAMS, chain(2, counter), query).verdict() == Verdict.TRUE);
  }

  @Test
  void aLongWaitOnALongRoadIsARunOfTheWhole() {
    Result result =
        check(DIAGRAMS, chain(12, "run Fair on all"), "true --> changing(K5) within 35");
    assertEquals(Verdict.FALSE, result.verdict());
    assertTrue(result.reductions().contains("windows"), result.reductions()::toString);
  }

  @Test
  void aWaitThatIsOutOfReachHasBounds() {
    Result result =
        check(
            DIAGRAMS.withMemoryLimit(100 << 20),
            chain(12, "run Fair on all"),
            "true --> changing(K5) within ?");
    assertEquals(Verdict.TRUE, result.verdict());
    assertEquals(OptionalInt.empty(), result.leastBound());
    assertEquals(57, result.worstWait().orElseThrow().atMost());
    assertTrue(result.worstWait().orElseThrow().atLeast() < 57);
  }

  @Test
  void zonesTakeTheWindowsWithStrictConstraints() {
    String blinker =
        """
        controller Blinker {
          clock x lane n = start
          initial location off invariant x < 3
          location on invariant x < 2
          edge off -> on when x > 1 & conflict do x := 0
          edge off -> on when x > 1 & !conflict do claim(n + 1), x := 0
          edge on -> off when x > 1 do unclaim, x := 0
        }
        run Blinker on all
        """;
    Result result =
        check(
            ModelChecker.create(),
            chain(30, blinker)
                .replace("& conflict", "& seen")
                .replace("!conflict", "!seen")
                .replace("lanes 4", "lanes 4 def seen = exists c: c != ego & <cl(c) over re(ego)>"),
            "true --> Blinker(K14).on within ?");
    assertEquals(OptionalInt.of(3), result.leastBound());
    assertTrue(
        result.reductions().contains("windows")
            && !result.reductions().contains("decision diagrams"),
        result.reductions()::toString);
  }

  @Test
  void aWindowDoesNotHideThatAFarCarStopsTime() {
    String stopper =
        """
        controller Stop { clock x initial location a invariant x <= 1 location b edge a -> b when !cc }
        run Backoff on all run Stop on K0
        """;
    String query = "Backoff(K5).q3 --> Backoff(K5).q0";
    assertEquals(
        Verdict.FALSE,
        check(ModelChecker.create(), chain(7, stopper), query.replace("q3", "q1")).verdict());
    assertEquals(
        Verdict.TRUE,
        check(ModelChecker.create(), chain(7, stopper), "nonzeno " + query).verdict());
  }

  @Test
  void aRunCanWaitForEver() {
    Result result =
        check(
            DIAGRAMS,
            "controller P { clock x initial location a location b edge a -> b when x >= 2 } run P",
            "A<> P.b");
    assertEquals(Trace.End.WAIT, result.trace().orElseThrow().end());
  }

  @ParameterizedTest
  @ValueSource(strings = {"chan c", "broadcast chan c"})
  void aReceiverFailsAlthoughTheSendersInvariantWouldForbidTheStep(String channel) {
    String model =
        channel
            + """

        controller S { int v in 0..1 = 0 initial location a location b invariant v = 0 edge a -> b send c do v := 1 }
        controller R { int w in 0..1 = 0 initial location a edge a -> a receive c do w := w + 2 }
        run S run R
        """;
    assertThrows(ModellingException.class, () -> check(DIAGRAMS, model, "A[] S.a"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      x > 1  | A<> P.b        | a strict clock constraint
      x >= 1 | A[] !deadlock  | a query on deadlock
      x >= 1 | E<> P.x > 1    | a query on clocks
      """)
  void saysWhatItDoesNotHandle(String guard, String query, String cause) {
    Result result =
        check(
            DIAGRAMS,
            "controller P { clock x initial location a location b edge a -> b when "
                + guard
                + " } run P",
            query);
    assertEquals(Verdict.UNKNOWN, result.verdict());
    assertTrue(result.reason().orElseThrow().contains(cause), result::toString);
  }

  /** On whole time x is 0 or 1 when y is set, and either lets the run go on. */
  @Test
  void aTimeLockBetweenTwoTicksGivesNoWrongVerdict() {
    String model =
        """
        controller P {
          clock x, y
          initial location a invariant x <= 1
          location b invariant y <= 1
          urgent location c
          location d
          edge a -> b do y := 0
          edge b -> c when y >= 1
          edge c -> d when x <= 1
          edge c -> d when x >= 2
        }
        run P
        """;
    assertEquals(Verdict.UNKNOWN, check(DIAGRAMS, model, "A<> P.d").verdict());
    assertEquals(Verdict.FALSE, check(ModelChecker.create(), model, "A<> P.d").verdict());
    assertEquals(Verdict.TRUE, check(DIAGRAMS, model, "nonzeno A<> P.d").verdict());
  }
}
