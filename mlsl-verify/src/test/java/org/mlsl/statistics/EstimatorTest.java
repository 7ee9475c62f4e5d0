package org.mlsl.statistics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlsl.query.Verdict;
import org.mlsl.trace.ModellingException;
import org.mlsl.trace.Move;
import org.mlsl.trace.Step;
import org.mlsl.trace.Trace;

class EstimatorTest {
  private static final String UNIFORM =
      "controller P { clock x initial location a invariant x <= 4 location b edge a -> b } run P";
  private static final String RIVALS =
      "use lane_change car A at 0 size 5 reserves 0 car B at 2 size 5 reserves 2 run Backoff on all";

  @Test
  void intervalsAreThoseOfTheTables() {
    ConfidenceInterval half = ConfidenceInterval.ofProbability(5, 5, 10, 0.95);
    assertEquals(0.187086, half.low(), 1e-6);
    assertEquals(0.812914, half.high(), 1e-6);
    assertEquals(0, ConfidenceInterval.ofProbability(0, 0, 100, 0.95).low());
    assertEquals(
        1 - Math.pow(0.025, 0.01), ConfidenceInterval.ofProbability(0, 0, 100, 0.95).high(), 1e-12);
    assertEquals(1, ConfidenceInterval.ofProbability(100, 100, 100, 0.95).high());
    Estimate two = Estimates.of(UNIFORM, "E[<= 4](first: P.b) runs 2");
    assertEquals(
        12.7062 * Math.abs(two.observations()[0] - two.observations()[1]),
        two.high() - two.low(),
        1e-3);
  }

  @Test
  void aWidthIsMetWithoutWaste() {
    for (String query : List.of("Pr[<= 2](<> P.b)", "E[<= 4](first: P.b)")) {
      Estimate estimate = Estimates.of(UNIFORM, query + " width 0.05 confidence 0.99");
      assertEquals(0.047, estimate.high() - estimate.low(), 0.003, query);
      assertEquals(
          "that width needs more than 10,000,000 runs",
          Estimates.of(UNIFORM, query + " width 0.00001").reason().orElseThrow());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'', TRUE",
    ">= 0.2, TRUE",
    "< 0.2, FALSE",
    "> 0.3, FALSE",
    "<= 0.3, TRUE",
    ">= 0.25, UNKNOWN"
  })
  void theIntervalDecidesAComparison(String comparison, Verdict verdict) {
    assertEquals(
        verdict,
        Estimates.of(UNIFORM, "Pr[<= 1](<> P.b) " + comparison + " confidence 0.999").verdict());
  }

  @Test
  void theSeedAloneDecidesTheFigures() {
    String query = "E[<= 30](first: Backoff(A).q3) width 0.5 seed ";
    Estimate one = Estimates.of(Estimator.create().withThreads(1), RIVALS, query + 7);
    for (int threads : List.of(2, 7)) {
      Estimate many = Estimates.of(Estimator.create().withThreads(threads), RIVALS, query + 7);
      assertArrayEquals(one.observations(), many.observations());
      assertEquals(
          List.of(one.value(), one.low(), one.transitions()),
          List.of(many.value(), many.low(), many.transitions()));
    }
    assertNotEquals(one.value(), Estimates.of(RIVALS, query + 8).value());
  }

  @Test
  void timeLocksAreCountedBothWays() {
    String model =
        "controller P { initial urgent location a urgent location trap location b edge a -> trap edge a -> b } run P";
    Estimate estimate = Estimates.of(model, "Pr[<= 1](<> P.b) <= 0.9");
    assertEquals(5000, estimate.timeLocks(), 200);
    assertEquals(1 - estimate.timeLocks() / 10_000.0, estimate.value(), 1e-9);
    assertEquals(1, estimate.high());
    assertEquals(Verdict.UNKNOWN, estimate.verdict());
    assertEquals(
        List.of(new Step.Transition(List.of(Move.of("P", 0)))),
        estimate.trace().orElseThrow().steps());
    Estimate opposite = Estimates.of(model, "Pr[<= 1]([] !P.b)");
    assertEquals(List.of(0.0, 1 - estimate.low()), List.of(opposite.low(), opposite.high()));
    assertEquals(Verdict.UNKNOWN, Estimates.of(model, "E[<= 1](count: P.b) <= 5").verdict());
  }

  @Test
  void aStrictBoundWithoutAWayOutIsATimeLock() {
    String model =
        "controller P { clock x initial location a invariant x < 2 location b edge a -> b when x >= 2 } run P";
    assertEquals(5, Estimates.of(model, "Pr[<= 2](<> P.b) runs 5").timeLocks());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"urgent location a", "committed location a", "location a invariant x <= 1"})
  void zenoRunsEnd(String location) {
    Estimate estimate =
        Estimates.of(
            "controller P { clock x initial " + location + " edge a -> a } run P",
            "Pr[<= 2](<> false) runs 5");
    assertEquals(List.of(5, 0), List.of(estimate.zenoRuns(), estimate.timeLocks()));
    assertTrue(estimate.notes().get(0).contains("5 as Zeno runs"));
  }

  @Test
  void aModellingErrorHasTheSameTraceOnAnyThreads() {
    String model =
        "controller P { int n in 0..3 = 0 initial location a rate 1 edge a -> a do n := n + 1 } run P";
    List<Trace> traces =
        Stream.of(1, 5)
            .map(
                threads ->
                    assertThrows(
                            ModellingException.class,
                            () ->
                                Estimates.of(
                                    Estimator.create().withThreads(threads),
                                    model,
                                    "E[<= 1](max: P.n)"))
                        .trace()
                        .orElseThrow())
            .toList();
    assertEquals(traces.get(0), traces.get(1));
    assertEquals(
        3, traces.get(0).steps().stream().filter(Step.Transition.class::isInstance).count());
  }

  @Test
  void aCancelledEstimateHasTheFirstRuns() {
    AtomicInteger seen = new AtomicInteger();
    String query = "E[<= 200](count: Backoff(A).q3) runs ";
    Estimate part =
        Estimates.of(
            Estimator.create().withProgress(seen::set).withCancellation(() -> seen.get() > 10),
            RIVALS,
            query + 2_000_000);
    assertEquals(Verdict.UNKNOWN, part.verdict());
    assertArrayEquals(
        Estimates.of(RIVALS, query + part.runs()).observations(), part.observations());
  }

  @Test
  void aTimeLimitEndsEvenOneLongRun() {
    Estimate none =
        Estimates.of(
            Estimator.create().withTimeout(Duration.ofMillis(100)),
            RIVALS,
            "Pr[<= 2147483647]([] safe)");
    assertEquals("the time limit of 0.1 s was reached", none.reason().orElseThrow());
    assertEquals("too few runs for a figure", none.toString());
  }

  @Test
  void theLargestConstantsFit() {
    String model =
        """
        controller P { clock x initial location a invariant x <= 2147483647 location b rate 0.000001
          edge a -> b when x = 2147483647 edge b -> b do x := 2147483647 } run P""";
    assertEquals(1, Estimates.of(model, "Pr[<= 2147483647](<> P.b) runs 9").value());
    assertEquals(0, Estimates.of(model, "Pr[<= 2147483646](<> P.b) runs 9").value());
  }

  @Test
  void theDefaultRateIsNamed() {
    assertEquals(
        List.of("Nothing bounds the delay in P.a, and no rate is stated, so rate 1 was used."),
        Estimates.of(
                "controller P { initial location a location b edge a -> b } run P",
                "Pr[<= 1](<> P.b)")
            .notes());
  }
}
