package org.mlsl.statistics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mlsl.statistics.Estimates.assertValue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mlsl.query.Verdict;

/** Global clocks, variable bounds, urgent channels and rates against values known exactly. */
class ClockEstimatesTest {
  /** A bystander that does something at a fixed time. */
  private static String at(int time, String actions) {
    return """
        controller W { clock w initial location a invariant w <= %d location b
          edge a -> b when w = %1$d do %s } run W
        """
        .formatted(time, actions);
  }

  private static String mover(String invariant, String guard) {
    return """
        controller P { clock x initial location a invariant %s location b edge a -> b when %s } run P
        """
        .formatted(invariant, guard);
  }

  @Test
  void settingAGlobalClockMovesTheWindowsOfItsReaders() {
    String model = "clock g\n" + at(1, "g := 0") + mover("g <= 4", "g >= 2");
    assertValue(4, model, "E[<= 9](first: P.b)");
    assertValue(0.5, model, "Pr[<= 9](<> P.a & g > 3)");
    assertValue(4, "clock g\n" + at(1, "g := 0") + mover("true", "g >= 2"), "E[<= 99](first: P.b)");
  }

  @Test
  void queriesReadGlobalClocksThatNoControllerUses() {
    String model = "clock now\n" + mover("x <= 4", "true");
    assertValue(0.25, model, "Pr[<= 9](<> P.b & now < 1)");
    assertValue(
        0.25,
        "int v in 0..5 = 0\n" + model + at(1, "v := 3"),
        "Pr[<= 9](<> P.a & v > 0 & now > v)");
  }

  @Test
  void aStepTestsAGlobalClockBeforeItSetsIt() {
    String model =
        """
        clock g
        controller P { initial location a invariant g <= 3 location b invariant g <= 1 location c
          edge a -> b when g >= 2 do g := 0 edge b -> c when g = 1 } run P
        """;
    assertValue(3.5, model, "E[<= 9](first: P.c)");
    assertValue(2.5, model, "E[<= 4](max: g)");
  }

  @Test
  void aBystanderMovesVariableBounds() {
    String v = "int v in 0..9 = 2\n";
    // Half of the runs are left at time 1, and are then uniform up to 5.
    assertValue(1.75, v + mover("x <= v", "true") + at(1, "v := 5"), "E[<= 9](first: P.b)");
    assertValue(6, v + mover("x <= 7", "x >= v") + at(1, "v := 5"), "E[<= 9](first: P.b)");
    assertValue(
        6,
        "int d[2] in 0..9 = 2  int i in 0..1 = 1\n"
            + mover("x <= 7", "x >= d[i]")
            + at(1, "d[i] := 5"),
        "E[<= 9](first: P.b)");
  }

  @Test
  void aBystanderThatBreaksABoundStopsTimeOrIsBlocked() {
    String model = "int v in 0..9 = 4\n" + mover("x <= v", "true");
    assertValue(1.5, model + at(2, "v := 1"), "E[<= 9](first: P.b)");
    String eager = "controller W { initial location a location b edge a -> b do v := 0 } run W\n";
    Estimate blocked =
        Estimates.of("invariants blocking\n" + model + eager, "Pr[<= 9](<> W.b & P.a) runs 500");
    assertEquals(0, blocked.value());
    assertTrue(blocked.notes().stream().anyMatch(note -> note.contains("invariant")));
  }

  @Test
  void theWindowEndsWithTheBoundThatTheTargetWouldHave() {
    String model =
        """
        int v in 0..9 = 1  chan c
        controller P { clock x initial location a invariant x <= 9 location b invariant x <= v
          location e edge a -> b %s edge b -> e } run P
        controller Q { initial location a edge a -> a receive c %s } run Q
        """;
    assertValue(0.5, model.formatted("", ""), "E[<= 9](first: P.b)");
    assertValue(2, model.formatted("do v := 4", ""), "E[<= 9](first: P.b)");
    assertValue(2, model.formatted("send c do v := 4", ""), "E[<= 9](first: P.b)");
    assertValue(4.5, model.formatted("do x := 0", ""), "E[<= 9](first: P.b)");
    assertValue(4.5, model.formatted("send c", "do v := 9"), "E[<= 9](first: P.b)");
  }

  @Test
  void anUrgentChannelFiresAsSoonAsBothEndsAreReady() {
    String model =
        """
        urgent chan go  bool open = false
        controller S { initial location a location b edge a -> b send go } run S
        controller R { clock x initial location a invariant x <= 4 location b location c
          edge a -> b edge b -> c when open receive go } run R
        """
            + at(2, "open := true");
    assertValue(2.5, model, "E[<= 9](first: S.b)");
    assertEquals(List.of(), Estimates.of(model, "Pr[<= 9](<> S.b) runs 100").notes());
    assertValue(
        2,
        """
        urgent broadcast chan go  bool open = false
        controller S { clock x initial location a location b edge a -> b when open send go } run S
        """
            + at(2, "open := true"),
        "E[<= 9](first: S.b)");
  }

  @Test
  void anUrgentEdgeWithoutAPartnerIsNoPartOfTheWindow() {
    assertValue(
        2,
        """
        urgent chan go
        controller S { clock x initial location a invariant x <= 9 location b
          edge a -> a send go edge a -> b when x >= 1 & x <= 3 } run S
        """,
        "E[<= 9](first: S.b)");
  }

  @Test
  void ratesAreWorkedOutForEachInstance() {
    String model =
        """
        const K = 3/2
        controller P(n = 1) { initial location a rate K * n location b edge a -> b }
        run P(n = 1) as Slow  run P(n = 3) as Fast
        """;
    assertValue(0.75, model, "Pr[<= 99](<> Fast.b & Slow.a)");
    assertValue(2.0 / 3, model, "E[<= 99](first: Slow.b)");
  }

  @Test
  void limitsGiveUnknownWithTheReason() {
    Estimate estimate =
        Estimates.of(
            "int v in 0..9999 = 0\n" + mover("x <= 1", "true") + at(1, "v := 1"),
            "Pr[<= 9](<> P.x > v)");
    assertEquals(Verdict.UNKNOWN, estimate.verdict());
    assertTrue(estimate.reason().orElseThrow().contains("at most 2000 values"));
  }
}
