package org.mlsl.statistics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mlsl.statistics.Estimates.assertValue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mlsl.query.Verdict;
import org.mlsl.trace.ModellingException;
import org.mlsl.trace.Step;

/** Selections, messages, arrays and terms against values that are known exactly. */
class DataEstimatesTest {
  private static final String DIE =
      """
      int v in 0..6 = 0  int a[3] in 0..9 = 0
      controller P { clock x initial location s invariant x <= 1 location t
        edge s -> t select i in 1..6 do v := i, a[i % 3] := i } run P
      """;

  @Test
  void eachSelectionThatIsEnabledCountsAsAnEdge() {
    String model =
        """
        int v in 0..9 = 0
        controller P { initial location a location b location c
          edge a -> b select i in 1..4 when i != 2 do v := i edge a -> c } run P
        """;
    assertValue(0.25, model, "Pr[<= 99](<> P.c)");
    assertValue(0.25, model, "Pr[<= 99](<> v = 3)");
  }

  @Test
  void aSelectionHasTheWindowOfItsOwnGuard() {
    assertValue(
        0.25,
        """
        int v in 0..9 = 0
        controller P { clock x initial location a invariant x <= 2 location b
          edge a -> b select i in 0..1 when x >= i do v := i } run P
        """,
        "Pr[<= 9](<> v = 1)");
  }

  @Test
  void theValuesThatAChannelCouldCarryHaveNoWeight() {
    String model =
        """
        int v in 0..9 = 7  %s chan c[10](0..9)
        controller S { initial location a location b location e
          edge a -> b send c[v](v) edge a -> e } run S
        controller R { int got in 0..9 = 0 initial location a location b location e
          edge a -> b receive c[v](k) do got := k
          edge a -> e select j in 5..9, n in 1..2 receive c[j](k) } run R
        """;
    for (String kind : List.of("", "broadcast")) {
      assertValue(0.5, model.formatted(kind), "Pr[<= 99](<> S.b)");
      assertValue(1.0 / 6, model.formatted(kind), "Pr[<= 99](<> R.got = 7)");
    }
  }

  @Test
  void carsAreSelectedSentAndQuantifiedOver() {
    String model =
        """
        car A at 0 size 2 reserves 0  car B at 5 size 2 reserves 0  car C at 9 size 2 reserves 1
        chan call[car](car)  int heard[car] in 0..1 = 0
        controller S { initial location a location b
          edge a -> b select c in cars send call[c](ego) } run S on A
        controller R { car from = none initial location a location b
          edge a -> b receive call[ego](c) do from := c, heard[ego] := 1 } run R on B, C
        """;
    assertValue(0.5, model, "Pr[<= 99](<> R(B).from = A)");
    assertValue(0.5, model, "Pr[<= 99](<> exists c: R(c).b & heard[c] = 1 & c != B)");
    assertValue(Math.exp(-1), model, "Pr[<= 1]([] forall c: !R(c).b)");
    assertValue(0.5, model, "E[<= 99](max: heard[C])");
  }

  @Test
  void aWriteToAnyElementWakesThoseWhoReadIt() {
    assertValue(
        2.0 / 6,
        DIE
            + "controller Q { initial location s rate 99 location t edge s -> t when a[2] > 0 } run Q",
        "Pr[<= 9](<> Q.t)");
  }

  @Test
  void termsHaveArraysProductsAndFractions() {
    assertValue(3.5, DIE, "E[<= 2](max: a[v % 3])");
    assertValue(91.0 / 6, DIE, "E[<= 2](max: v * v)");
    assertValue(3.5 / 3 + 1 + 0.25, DIE, "E[<= 2](max: v / 3 + P.x / 2 + 1/4)");
    assertValue(223.0 / 140, DIE, "E[<= 2](min: 6 / (v + 1))");
  }

  @Test
  void noVerdictRestsOnARoundedFraction() {
    String model = "int v in 0..6 = 1\ncontroller P { initial location s } run P";
    assertNotEquals(Verdict.FALSE, Estimates.of(model, "E[<= 2](max: v / 3) >= 1/3").verdict());
    assertNotEquals(Verdict.FALSE, Estimates.of(model, "E[<= 2](min: v / 10) <= 1/10").verdict());
    assertEquals(Verdict.TRUE, Estimates.of(model, "E[<= 2](max: v / 4) >= 1/4").verdict());
  }

  private static List<Step> assertError(String expected, String model, String query) {
    ModellingException error =
        assertThrows(ModellingException.class, () -> Estimates.of(model, query + " runs 200"));
    assertTrue(String.valueOf(error.getMessage()).contains(expected), error::getMessage);
    return error.trace().orElseThrow().steps();
  }

  @Test
  void aQueryWithoutAValueIsAModellingError() {
    for (String query :
        List.of(
            "Pr[<= 2]([] a[v] < 9)",
            "Pr[<= 2](<> P.x > 1 & a[v] = 9)",
            "Pr[<= 2](<> P.x > 9 + a[v])",
            "E[<= 2](count: P.s then a[v] = 9)",
            "E[<= 2](max: a[v])",
            "E[<= 2](min: 1 / (v - 2))")) {
      assertTrue(assertError("the query asks for", DIE, query).size() >= 2);
    }
    assertEquals(List.of(), assertError("divides by 0", DIE, "E[<= 2](max: 1 / v)"));
    assertValue(1.0 / 6, DIE, "Pr[<= 2](<> v < 3 & a[v] = 2)");
  }

  @Test
  void aGuardOrInvariantWithoutAValueDoesNotWaitForItsDraw() {
    String model =
        """
        int a[2] in 0..1 = 0  int i in 0..2 = 0  chan c[2]
        controller W { initial location s committed location t location u
          edge s -> t do i := 2 edge t -> u do i := 0 } run W
        controller P { initial location s %s location t edge s -> t %s } run P
        """;
    String query = "Pr[<= 9](<> W.t)";
    assertError("tests its guard", model.formatted("", "when a[i] = 1"), query);
    assertError("the indexes of c", model.formatted("", "send c[i]"), query);
    assertError("the invariant of s", model.formatted("invariant a[i] = 0", "when false"), query);
  }

  @Test
  void aGuardLacksAValueOnlyOnceItsFixedClockBoundsHold() {
    String model =
        """
        int a[2] in 0..1 = 0  int i in 0..2 = 2
        controller P { clock x initial location s location t invariant x <= 1
          edge s -> t when x >= 3 & a[i] = 0 } run P
        """;
    assertEquals(0, Estimates.of(model, "Pr[<= 2](<> P.t) runs 10").value());
    assertEquals(1, assertError("tests its guard", model, "Pr[<= 3](<> P.t)").size());
  }
}
