package org.mlsl.statistics;

import static org.mlsl.statistics.Estimates.assertValue;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Estimates against values that are known exactly. Each interval has a confidence of 99.99% and
 * must be narrow, so that a wrong race cannot pass.
 */
class ClosedFormTest {
  private static final int FLAGS = 20;
  private static final String ONCE =
      "controller %s { clock x initial location a %s location b edge a -> b when %s do %s } run %1$s\n";

  /** A controller that moves once, and wins if it is the first to. */
  private static String racer(String name, String location, String guard) {
    return ONCE.formatted(name, location, guard, "x := 0");
  }

  @Test
  void delaysAreUniformFromTheGuardToTheInvariant() {
    String model = racer("P", "invariant x <= 5", "x >= 1");
    assertValue(0.25, model, "Pr[<= 2](<> P.b)");
    assertValue(0.75, model, "Pr[<= 2]([] P.a)");
    assertValue(3, model, "E[<= 9](first: P.b)");
    assertValue(3, racer("P", "invariant x < 5", "x > 1"), "E[<= 9](first: P.b)");
  }

  @Test
  void gapsBetweenGuardsAreLeftOutAndOverlapsCountOnce() {
    String model =
        """
        controller P { clock x initial location a invariant x <= 9 location b location c
          edge a -> b when x >= 5 & x <= 7 edge a -> b when x <= 1 edge a -> c when x >= 6 & x <= 8 } run P
        """;
    assertValue(0.25, model, "Pr[<= 4](<> P.b)");
    assertValue(0.375, model, "Pr[<= 9](<> P.c)");
  }

  @Test
  void uniformRace() {
    assertValue(
        0.75,
        racer("P", "invariant x <= 1", "true") + racer("Q", "invariant x <= 2", "true"),
        "Pr[<= 2](<> P.b & Q.a)");
  }

  @Test
  void exponentialRaces() {
    assertValue(
        0.8,
        racer("P", "rate 2", "true") + racer("Q", "rate 1/2", "true"),
        "Pr[<= 99](<> P.b & Q.a)");
    assertValue(
        Math.exp(-1),
        racer("P", "", "true") + racer("Q", "invariant x <= 1", "true"),
        "Pr[<= 9](<> P.b & Q.a)");
    assertValue(3.5, racer("P", "rate 2", "x >= 3"), "E[<= 99](first: P.b)");
  }

  @Test
  void withoutAnInvariantOnlyARateCanMissAGuard() {
    assertValue(1 - Math.exp(-1), racer("P", "rate 0.5", "x <= 2"), "Pr[<= 9](<> P.b)");
    assertValue(1, racer("P", "", "x <= 2"), "E[<= 9](first: P.b)");
    assertValue(3, racer("P", "", "x = 3"), "E[<= 9](first: P.b)");
  }

  @Test
  void runsWithoutTheEventCountAsTheBound() {
    assertValue(1 - Math.exp(-1), racer("P", "rate 1", "true"), "E[<= 1](first: P.b)");
  }

  @Test
  void sumsOfDelays() {
    String model =
        """
        controller P { clock x int n in 0..99 = 0 initial location a %s edge a -> a do x := 0, n := n + 1 } run P
        """;
    assertValue(1.0 / 6, model.formatted("invariant x <= 1"), "Pr[<= 1](<> P.n = 3)");
    assertValue(Math.E - 1, model.formatted("invariant x <= 1"), "E[<= 1](max: P.n)");
    assertValue(6, model.formatted("rate 2"), "E[<= 3](max: P.n)");
    assertValue(4, model.formatted("rate 2"), "E[<= 3](min: 10 - P.n)");
  }

  @Test
  void tiesAreUniformEachTime() {
    String three =
        Stream.of("P", "Q", "R")
            .map(name -> racer(name, "invariant x <= 2", "x = 2"))
            .collect(Collectors.joining());
    assertValue(1.0 / 3, three, "Pr[<= 2](<> R.b & P.a & Q.a)");
    String twice =
        """
        controller P { initial urgent location a urgent location b location c edge a -> b edge b -> c } run P
        controller Q { initial urgent location a location b edge a -> b } run Q
        """;
    assertValue(0.25, twice, "Pr[<= 0](<> P.c & Q.a)");
  }

  @Test
  void geometricRetries() {
    String model =
        """
        controller P { clock x initial location a invariant x <= 1 urgent location lost location won
          edge a -> lost when x = 1 edge a -> lost when x = 1 edge a -> won when x = 1 edge lost -> a do x := 0 } run P
        """;
    assertValue(1 - 8.0 / 27, model, "Pr[<= 3](<> P.won)");
    assertValue(3, model, "E[<= 99](first: P.won)");
    assertValue(1 + 2.0 / 3, model, "E[<= 2](count: P.a then !P.a)");
    assertValue(2.0 / 3 + 4.0 / 9, model, "E[<= 2](count: P.lost)");
  }

  @Test
  void aGuardThatAnotherStepMakesTrue() {
    String model =
        "int g in 0..1 = 0\n"
            + ONCE.formatted("P", "invariant x <= 2", "true", "g := 1")
            + racer("Q", "invariant x <= 4", "g = 1");
    assertValue(2.5, model, "E[<= 9](first: Q.b)");
  }

  @Test
  void drawingAnewChangesNothing() {
    String model =
        """
        int g in 0..1 = 0
        controller Noise { initial location a rate 5 edge a -> a do g := 1 - g } run Noise
        controller P { clock x initial location a invariant x <= 4 location b edge a -> b when g = 0 edge a -> b when g = 1 } run P
        """;
    assertValue(0.25, model, "Pr[<= 1](<> P.b)");
  }

  @Test
  void aHandshakeWaitsForAPartnerAndPicksAny() {
    String model =
        """
        chan h
        controller S { initial location a rate 1 location b edge a -> b send h } run S
        controller R { clock x initial location a location b edge a -> b when x >= 2 receive h } run R
        controller T { clock x initial location a location b edge a -> b when x >= 2 receive h } run T
        """;
    assertValue(3, model, "E[<= 99](first: S.b)");
    assertValue(0.5, model, "Pr[<= 99](<> T.b)");
  }

  @Test
  void aBroadcastPicksAmongTheWaysThatExist() {
    String model =
        """
        broadcast chan b int g in 0..2 = 0
        controller S { initial urgent location a location z invariant g < 2 edge a -> z send b } run S
        controller R { initial location a location u location v edge a -> u receive b edge a -> v receive b do g := g + 1 } run R
        controller T { initial location a location u location v edge a -> u receive b edge a -> v receive b do g := g + 1 } run T
        """;
    assertValue(1.0 / 3, model, "Pr[<= 1](<> R.u & T.u)");
    assertValue(1.0 / 3, model, "Pr[<= 1](<> T.v)");
  }

  @Test
  void committedLocationsGoFirstAndPullTheirSenders() {
    String model =
        """
        chan h
        controller C { initial committed location a location b edge a -> b receive h } run C
        controller S { initial location a rate 1 location b edge a -> b send h } run S
        controller U { initial urgent location a location b edge a -> b } run U
        """;
    assertValue(0, model, "Pr[<= 1](<> U.b & C.a)");
    assertValue(1, model, "Pr[<= 0](<> S.b & U.b)");
  }

  @Test
  void whoHoldsUpTimeHurriesOnlyThoseWhoCanHelp() {
    String model =
        """
        chan h
        controller R { clock x initial location a invariant x <= 1 location b edge a -> b receive h } run R
        controller S { initial location a rate 1 location b edge a -> b send h } run S
        """
            + racer("Far", "invariant x <= 4", "true");
    assertValue(1 - Math.exp(-1), model, "E[<= 9](first: R.b)");
    assertValue(2, model, "E[<= 9](first: Far.b)");
  }

  @Test
  void bothInvariantModes() {
    String model =
        "int g in 0..1 = 0\n"
            + ONCE.formatted("P", "rate 1", "true", "g := 1")
            + racer("Q", "invariant g = 0 rate 1", "true");
    assertValue(0.5, "invariants reactive\n" + model, "E[<= 99](first: Q.b)");
    assertValue(1, "invariants blocking\n" + model, "E[<= 99](first: Q.b)");
    assertValue(2, "invariants blocking\n" + model, "E[<= 99](first: P.b)");
  }

  /** Twenty flags, each raised at rate 1: enough for a condition on all of them to be tallied. */
  private static String flags() {
    return IntStream.range(0, FLAGS)
        .mapToObj(
            i ->
                "int g"
                    + i
                    + " in 3..4 = 3 "
                    + ONCE.formatted("F" + i, "rate 1", "true", "g" + i + " := 4"))
        .collect(Collectors.joining());
  }

  private static String raised(int from, int to, String operator) {
    return IntStream.range(from, to)
        .mapToObj(i -> "g" + i + " = 4")
        .collect(Collectors.joining(operator, "(", ")"));
  }

  /** The mean of the longest of so many delays at rate 1. */
  private static double harmonic(int count) {
    return IntStream.rangeClosed(1, count).mapToDouble(i -> 1.0 / i).sum();
  }

  @Test
  void wideGuardsFollowTheirParts() {
    String query = "E[<= 99](first: P.b)";
    String all = raised(0, FLAGS, " & ");
    String any = raised(0, FLAGS, " | ");
    assertValue(harmonic(FLAGS) + 0.5, flags() + racer("P", "rate 2", all), query);
    assertValue(1.0 / FLAGS + 0.5, flags() + racer("P", "rate 2", any), query);
    assertValue(
        harmonic(FLAGS) + 0.5,
        flags() + racer("P", "rate 2", any + " & (" + any + " <-> " + all + ")"),
        query);
    // The first flag is raised before the last of the others, unless it is the last of all.
    assertValue(
        1 - 1.0 / FLAGS, flags(), "Pr[<= 99](<> g0 = 4 & !" + raised(1, FLAGS, " & ") + ")");
  }

  @Test
  void aWideInvariantBlocksOrHurries() {
    String model =
        flags() + racer("P", "invariant !" + raised(0, FLAGS, " & ") + " rate 0.000001", "true");
    assertValue(1 - 1.0 / FLAGS, "invariants blocking " + model, "Pr[<= 15](<> g7 = 4)");
    assertValue(harmonic(FLAGS), "invariants reactive " + model, "E[<= 99](first: P.b)");
  }

  @Test
  void alikeInstancesKeepTheirOwnChannels() {
    String model =
        """
      broadcast chan ping[car]
      car A at 0 size 5 reserves 0 car B at 200 size 5 reserves 0
      controller S(t = 2) { clock x initial location a invariant x <= t location b edge a -> b send ping[ego] }
      controller R { initial location a location b edge a -> b receive ping[ego] }
      run S on A run S(t = 6) on B run R on all
      """;
    assertValue(1, model, "E[<= 9](first: R(A).b)");
    assertValue(3, model, "E[<= 9](first: R(B).b)");
  }

  @Test
  void clocksAreWatchedDuringDelays() {
    String model = racer("P", "invariant x <= 4", "true");
    assertValue(0.25, model, "Pr[<= 4](<> P.a & P.x = 3)");
    assertValue(0.75, model, "Pr[<= 4](<> P.a & P.x > 1 & P.x < 2)");
    assertValue(0, model, "Pr[<= 3](<> P.x > 3)");
    assertValue(3, model, "E[<= 4](max: P.x)");
  }

  @Test
  void rivalsClaimTheLaneBetweenThem() {
    // A claims within 1 and B within 2, each only if the other has not.
    String model =
        """
        car A at 0 size 5 reserves 0 car B at 2 size 5 reserves 2
        controller P(t = 1) { clock x initial location a invariant x <= t location b
          edge a -> b when !exists c: <cl(c)> do claim(1) edge a -> b when exists c: <cl(c)> }
        run P on A run P(t = 2) on B
        """;
    assertValue(0.25, model, "Pr[<= 2](<> <cl(B)>)");
  }
}
