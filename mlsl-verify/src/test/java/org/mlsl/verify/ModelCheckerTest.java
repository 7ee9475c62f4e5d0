package org.mlsl.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlsl.acta.Action;
import org.mlsl.acta.Controller;
import org.mlsl.acta.Edge;
import org.mlsl.acta.Location;
import org.mlsl.acta.Network;
import org.mlsl.formula.Term;
import org.mlsl.ground.InvariantNote;
import org.mlsl.model.LaneChange;
import org.mlsl.model.Model;
import org.mlsl.query.Query;
import org.mlsl.query.Verdict;
import org.mlsl.trace.ModellingException;
import org.mlsl.trace.Step;
import org.mlsl.trace.Trace;
import org.mlsl.traffic.Car;
import org.mlsl.traffic.Rational;
import org.mlsl.traffic.Snapshot;

class ModelCheckerTest {
  private static final ModelChecker CHECKER = ModelChecker.create();

  static String chain(int cars, String controller) {
    StringBuilder text = new StringBuilder("use lane_change\nlanes 4\nhorizon 35\n");
    for (int car = 0; car < cars; car++) {
      text.append(
          "car C%d at %d size 5 reserves %d\n"
              .formatted(car, 3 * car, List.of(2, 0, 3, 1).get(car % 4)));
    }
    return text + controller + "\n";
  }

  private static Result check(ModelChecker checker, String text, String query) {
    Model model = Model.parse(text);
    return checker.check(model.network(), model.query(query));
  }

  /** Checks a one-car model with and without reductions. */
  private static Result both(String body, String query, Verdict expected) {
    String text =
        "lanes 2 car A at 0 size 1 reserves 0 controller P { clock x, y " + body + " } run P on A";
    assertEquals(expected, check(CHECKER, text, query).verdict(), query);
    Result result = check(CHECKER.withReductions(false), text, query);
    assertEquals(expected, result.verdict(), query);
    assertEquals(List.of(), result.reductions());
    return result;
  }

  @Test
  void aWitnessBetweenStrictBoundsHasExactDelays() {
    Trace trace =
        both(
                "initial location a location b location c edge a -> b when x > 0 & x < 1 do y := 0 edge b -> c when y > 0 & x < 1",
                "E<> P(A).c",
                Verdict.TRUE)
            .trace()
            .orElseThrow();
    assertEquals(new Step.Delay(Rational.of(1, 2)), trace.steps().get(0));
    assertEquals(new Step.Delay(Rational.of(1, 4)), trace.steps().get(2));
  }

  @Test
  void lowerAndUpperBoundsInventNoDeadlock() {
    String body =
        "initial location a location b invariant y <= 1 edge a -> b when x <= 2 do y := 0 edge b -> a when x <= 3 do x := 0";
    both(body, "E<> deadlock & P(A).b", Verdict.FALSE);
    both(body, "E<> deadlock & P(A).x <= 2", Verdict.FALSE);
    both(body, "P(A).b --> P(A).a", Verdict.TRUE);
    assertEquals(
        Trace.End.DEADLOCK, both(body, "A[] !deadlock", Verdict.FALSE).trace().orElseThrow().end());
  }

  @Test
  void shrinkingZonesAreNoCycle() {
    both(
        "initial location a invariant x <= 5 location done edge a -> a when y >= 1 do y := 0 edge a -> done when x >= 5",
        "A<> P(A).done",
        Verdict.TRUE);
  }

  @Test
  void theConstantsOfAQueryCountTowardTheBounds() {
    String body = "initial location a invariant y <= 1 location b edge a -> a when y = 1 do y := 0";
    both(body, "E<> P(A).x = 50 & P(A).y > 0 & P(A).y < 1", Verdict.FALSE);
    both(body, "E<> exists c: <re(c) & P(A).x = 50> & P(A).y = 1", Verdict.TRUE);
  }

  @Test
  void aLoopWhoseDelaysMustShrinkIsAZenoRun() {
    String body =
        "initial location a invariant x <= 1 location done edge a -> a when y > 0 do y := 0 edge a -> done";
    assertEquals(
        Trace.End.LOOP, both(body, "A<> P(A).done", Verdict.FALSE).trace().orElseThrow().end());
    both(body, "nonzeno A<> P(A).done", Verdict.TRUE);
  }

  @Test
  void aLoopReturnsToTheSameValueOfADeadVariable() {
    Trace trace =
        both(
                "int v in 0..3 = 2 initial location a invariant x <= 1 edge a -> a when x = 1 do v := 1, x := 0",
                "E[] true",
                Verdict.TRUE)
            .trace()
            .orElseThrow();
    assertEquals(OptionalInt.of(2), trace.loop());
  }

  @Test
  void theLargestConstantsDoNotOverflow() {
    String body =
        "initial location a location b location c edge a -> b when x = 2147483647 do y := 0 edge b -> c when y > 2147483647";
    assertEquals(
        Rational.of(2L * Integer.MAX_VALUE + 1),
        both(body, "E<> P(A).c", Verdict.TRUE).trace().orElseThrow().duration());
  }

  @Test
  void aLongRunNeedsNoDeepStack() {
    both(
        "int i in 0..60000 = 0 initial location a invariant x <= 1 edge a -> a when x = 1 & i < 60000 do i := i + 1, x := 0",
        "A<> P(A).i = 60000",
        Verdict.TRUE);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aModellingErrorFarAwayEndsTheTaskWithItsTrace(boolean reductions) {
    String text =
        chain(
            1,
            """
        car Far at 500 size 1 reserves 3
        controller Up { clock x initial location a
          edge a -> a when x > 2 do claim(start + 1) }
        run Backoff on C0 run Up on Far""");
    ModellingException error =
        assertThrows(
            ModellingException.class,
            () -> check(CHECKER.withReductions(reductions), text, "A[] safe"));
    assertEquals(
        "Up(Far) does claim(start + 1) on its edge a -> a, but car Far cannot claim lane 4: the road has lanes 0..3",
        error.diagnostic().message());
    assertEquals(7, error.diagnostic().place().orElseThrow().line());
    assertEquals(Rational.of(3), error.trace().orElseThrow().duration());
  }

  @Test
  void blockingInvariantsLeaveANoteWhereTheyHideACrash() {
    String text =
        chain(
            2,
            """
        controller Reckless { initial location a invariant cc location b location c
          edge a -> b when start = 0 do claim(1), reserve, keep(1), claim(2) edge b -> c do reserve }
        run Reckless on all""");
    Result blocking = check(CHECKER, text + "invariants blocking", "A[] safe");
    Result reactive = check(CHECKER, text, "A[] safe");
    assertEquals(
        List.of(
            Verdict.TRUE,
            List.of(InvariantNote.DROPPED),
            Verdict.FALSE,
            List.of(InvariantNote.BROKEN)),
        List.of(blocking.verdict(), blocking.notes(), reactive.verdict(), reactive.notes()));
  }

  @Test
  void threadsChangeNeitherTheSearchNorTheTrace() {
    String text = chain(3, "run Backoff on all");
    for (String query :
        List.of(
            "A[] safe",
            "A[] !deadlock",
            "Backoff(C0).q3 --> Backoff(C0).q0",
            "E<> Backoff(C0).n = 0 & Backoff(C1).n = 3 & Backoff(C2).q_wait")) {
      Result one = check(CHECKER.withReductions(false).withThreads(1), text, query);
      Result four = check(CHECKER.withReductions(false).withThreads(4), text, query);
      assertEquals(
          List.of(one.verdict(), one.trace(), one.statistics().states()),
          List.of(four.verdict(), four.trace(), four.statistics().states()));
    }
  }

  @Test
  void aLimitGivesUnknownWithTheWorkSoFar() {
    String text = chain(8, "run Backoff on all");
    ModelChecker plain = CHECKER.withReductions(false);
    Result memory = check(plain.withMemoryLimit(2 << 20), text, "A[] safe");
    assertEquals(
        Optional.of("the search needs more than its memory limit of 2 MiB"), memory.reason());
    assertTrue(memory.statistics().states() > 0);
    assertEquals(
        Optional.of("the time limit of 0.1 s was reached"),
        check(plain.withTimeout(Duration.ofMillis(100)), text, "A[] safe").reason());
    AtomicBoolean seen = new AtomicBoolean();
    Result cancelled =
        check(
            plain.withProgress(work -> seen.set(work.states() > 0)).withCancellation(seen::get),
            text,
            "A[] safe");
    assertEquals(
        List.of(Verdict.UNKNOWN, Optional.of("the check was cancelled")),
        List.of(cancelled.verdict(), cancelled.reason()));
  }

  @Test
  void sensorsThatLookAtLanesAreAskedInEveryState() {
    // B seems to reach A only while B has a claim.
    Snapshot road =
        Snapshot.of(2, Car.of("A", 10, 1, 0), Car.of("B", 0, 1, 0))
            .withSensors((owner, car, all) -> Rational.of(car.claimedLane().isPresent() ? 20 : 1));
    Controller signal =
        Controller.builder("Signal")
            .initial(Location.named("a"))
            .location(Location.named("b"))
            .edge(Edge.of("a", "b").then(Action.claim(Term.of(1))))
            .build();
    assertEquals(
        Verdict.FALSE,
        CHECKER
            .check(Network.builder(road).run(signal, "B").build(), Query.always(LaneChange.safe()))
            .verdict());
    assertEquals(
        Verdict.TRUE,
        CHECKER
            .check(Network.builder(road).run(signal, "A").build(), Query.always(LaneChange.safe()))
            .verdict());
  }

  @Test
  void statisticsCountTheWorkOfACheck() {
    long start = System.nanoTime();
    Statistics work =
        both(
                "initial location a location b location c edge a -> b edge b -> c",
                "A[] true",
                Verdict.TRUE)
            .statistics();
    Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
    assertEquals(List.of(3L, 2L), List.of(work.states(), work.transitions()));
    assertTrue(work.memory() > 0);
    assertTrue(!work.time().isZero() && work.time().compareTo(elapsed) <= 0, work.toString());
  }
}
