package org.mlsl.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlsl.model.Model;
import org.mlsl.query.Query;
import org.mlsl.trace.ModellingException;

class TCheckerTest {
  private static final String NETWORK =
      """
      lanes 1 int g in 0..3 = 0 int big in 0..2000000000 = 0 chan hand chan lonely broadcast chan news
      controller R { initial location a location b
        edge a -> b when g = 1 receive news
        edge b -> a receive hand do big := 0 }
      controller S { clock x initial location a invariant x <= 5
        edge a -> a send news do g := g + 1
        edge a -> a send hand
        edge a -> a send lonely }
      run R run S
      """;

  private static List<String> lines(String query, String prefix) {
    Model model = Model.parse(NETWORK);
    return TChecker.of(model.network(), model.query(query))
        .text()
        .lines()
        .filter(line -> line.startsWith(prefix))
        .map(line -> line.substring(prefix.length()))
        .toList();
  }

  private static List<String> goals(String query) {
    return lines(query, "edge:Monitor:running:goal:tau");
  }

  @Test
  void vectorsPutTheSenderFirstAndTheMonitorLast() {
    assertEquals(
        List.of(
            "S@send_news:R@receive_news:Monitor@step", "S@send_hand:R@receive_hand:Monitor@step"),
        lines("E<> R.b", "sync:"));
  }

  @Test
  void aListenerStaysOutOnlyWhereItCannotReceive() {
    assertEquals(
        List.of("{provided: g == 1 : do: at_R = 1}"), lines("E<> R.b", "edge:R:a:b:receive_news"));
    assertEquals(List.of("{provided: g != 1}"), lines("E<> R.b", "edge:R:a:a:receive_news"));
    assertEquals(List.of("{}"), lines("E<> R.b", "edge:R:b:b:receive_news"));
  }

  @Test
  void anAssignmentOutOfRangeIsAFaultAndAnEdgeWithoutPartnerIsLeftOut() {
    assertEquals(
        List.of("send_news{do: if g + 1 <= 3 then g = g + 1 else fault = 1 end}", "send_hand{}"),
        lines("E<> R.b", "edge:S:a:a:"));
  }

  @Test
  void clockConstraintsOfTheGoalBecomeIntervals() {
    assertEquals(List.of("{provided: S_x < 2}", "{provided: S_x > 2}"), goals("E<> S.x != 2"));
    assertEquals(
        List.of("{provided: at_R == 1 && S_x > 1 && S_x < 3}"),
        goals("A[] R.b -> S.x <= 1 | S.x >= 3"));
    assertEquals(List.of(), goals("E<> S.x < 0 | S.x = -1"));
  }

  @ParameterizedTest
  @CsvSource({
    "g < 1.5, g <= 1",
    "g >= 1.5, g > 1",
    "!(g <= -0.5), g > -1",
    "g = 1.5, 0 != 0",
    "g != 1.5, 0 == 0",
    "g < 99999999999, 0 == 0",
    "g < -99999999999, 0 != 0"
  })
  void comparisonsAreOnWholeNumbers(String formula, String guard) {
    assertEquals(List.of("{provided: " + guard + "}"), goals("E<> " + formula));
  }

  @ParameterizedTest
  @CsvSource({
    "A[] !deadlock, no way to say deadlock",
    "A<> R.b, but not A<>",
    "E[] R.b, but not E[]",
    "R.a --> R.b, but not -->",
    "E<> S.x > 2000000000, clock constant 2000000000",
    "sup: g, but not sup",
    "E<> big * g > 1, big * g - 1 may not fit",
    "E<> big * big * big % 2 = 1, may not fit",
    "E<> S.x > big, at most 2000 values",
    "E<> big + big > 1, 2 * big may not fit"
  })
  void refusesByName(String query, String reason) {
    String message = assertThrows(ExportException.class, () -> goals(query)).getMessage();
    assertTrue(message.contains(reason), message);
  }

  @Test
  void aClockIsComparedOnlyWithConstantsSoThatTheSearchEnds() {
    Model model =
        Model.parse(
            """
            lanes 1 controller P { clock x int v in 1..2 = 1 initial location a invariant x <= 10 * v
              edge a -> a when x >= v & x <= v + 5 do v := 3 - v } run P as Q""");
    List<String> lines =
        TChecker.of(model.network(), model.query("E<> Q.a")).text().lines().toList();
    assertEquals(
        List.of(
            "edge:Q:a:a:tau{provided: Q_v == 1 && Q_v + 5 == 6 && Q_x >= 1 && Q_x <= 6",
            "edge:Q:a:a:tau{provided: Q_v == 2 && Q_v + 5 == 7 && Q_x >= 2 && Q_x <= 7"),
        lines.stream()
            .filter(line -> line.startsWith("edge:Q:"))
            .map(line -> line.substring(0, line.indexOf(" : do")))
            .toList());
    assertEquals(
        List.of(
            "location:Bound_Q_a:until_10{initial: : invariant: Q_x <= 10}",
            "location:Bound_Q_a:until_20{invariant: Q_x <= 20}"),
        lines.stream().filter(line -> line.startsWith("location:Bound_Q_a:until")).toList());
  }

  @Test
  void aBoundMayStandBesideASpatialFormulaThatCanLackAValue() {
    Model model =
        Model.parse(
            """
            lanes 2 car A at 0 size 1 reserves 0 car w = A int v in 1..2 = 1
            controller P { clock x initial location a invariant x <= v & !<cl(w)>
              edge a -> a do unclaim, claim(1), w := none, v := 2 } run P on A""");
    String text = TChecker.of(model.network(), model.query("E<> v = 2")).text();
    assertTrue(text.contains("until_2{invariant: P_A_x <= 2}"), text);
  }

  @Test
  void tooManyValuesOfABoundAreRefusedWithTheEdge() {
    Model model =
        Model.parse(
            "lanes 1 int v in 0..10000 = 0 controller P { clock x initial location a edge a -> a when x > v do v := 1 } run P");
    Query query = model.query("E<> P.a");
    String message =
        assertThrows(ExportException.class, () -> TChecker.of(model.network(), query)).getMessage();
    assertTrue(message.contains("a -> a of P, the terms with which clocks are compared"), message);
  }

  @Test
  void aBrokenStartIsAModellingError() {
    Model model = Model.parse("lanes 1 controller P { initial location a invariant false } run P");
    assertThrows(
        ModellingException.class, () -> TChecker.of(model.network(), model.query("E<> P.a")));
  }
}
