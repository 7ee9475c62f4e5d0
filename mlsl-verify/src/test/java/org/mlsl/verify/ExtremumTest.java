package org.mlsl.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlsl.model.Model;
import org.mlsl.query.Verdict;
import org.mlsl.trace.ModellingException;

/** {@code sup} and {@code inf} on models whose answers can be read off. */
class ExtremumTest {
  private static final List<ModelChecker> CHECKERS =
      List.of(ModelChecker.create(), ModelChecker.create().withReductions(false));

  /** Five rounds of 2 to 3 time units, and then a last location that is never left. */
  private static final String ROUNDS =
      """
      lanes 1 clock now int v in 0..5 = 0 int a[5] in 0..1 = 0
      controller P { clock x
        initial location busy invariant x <= 3 location last invariant x < 4 location never
        edge busy -> busy when x >= 2 & v < 5 do v := v + 1, x := 0
        edge busy -> last when x > 1 & v = 5 }
      run P
      """;

  private static void assertExtremum(String expected, String text, String query) {
    Model model = Model.parse(text);
    for (ModelChecker checker : CHECKERS) {
      Result result = checker.check(model.network(), model.query(query));
      assertEquals(
          expected, result.extremum().map(Extremum::toString).orElse("no state"), result::toString);
      assertEquals(Verdict.of(result.extremum().isPresent()), result.verdict());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sup{P.busy}: P.x             | <= 3
          sup{P.last}: P.x             | < 4
          inf{P.last}: P.x             | > 1
          inf{P.busy}: P.x             | >= 0
          sup{P.busy}: now             | <= 18
          sup{true}: now               | < 19
          inf{P.last}: now             | > 11
          inf{deadlock}: now           | > 11
          sup{P.x <= v}: now           | < 19
          sup{now < 7}: v              | <= 3
          inf{now > 9}: v              | >= 3
          sup{true}: v * (5 - v) / 4   | <= 1.5
          inf{true}: 1 - v * v         | >= -24
          sup{P.never}: P.x            | no state
          inf{P.never}: v              | no state
          """)
  void findsTheBoundAndWhetherAStateHasIt(String query, String expected) {
    assertExtremum(expected, ROUNDS, query);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          edge p -> p when x = 1 do x := 0                                   | true | unbounded
          edge p -> p when x = 1 do x := 0 edge p -> q                       | P.q  | unbounded
          edge p -> p when x = 1 do x := 0 edge p -> q do now := 3           | P.q  | <= 3
          edge p -> p when x = 1 do x := 0, now := 2                         | true | <= 3
          edge p -> p when x = 1 do x := 0 edge p -> q when now < 6          | P.q  | < 6
          edge p -> p when x > 0 & now < 9 do x := 0                         | true | < 10
          edge p -> p                                                        | true | <= 1
          edge p -> r                                                        | P.r  | unbounded
          edge p -> p when x = 1 & v < 7 do x := 0, v := v + 1 edge p -> r   | P.p  | <= 8
          """)
  void aClockIsUnboundedOnlyIfTimePassesOnTheWayWithoutSettingIt(
      String edges, String where, String expected) {
    assertExtremum(
        expected,
        """
        lanes 1 clock now int v in 0..7 = 0
        controller P { clock x initial location p invariant x <= 1 urgent location q location r %s }
        run P
        """
            .formatted(edges),
        "sup{" + where + "}: now");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sup{true}: a[v]", "inf{true}: 1 / (5 - v)", "sup{a[v] = 0}: now"})
  void aTermWithoutAValueIsAnError(String query) {
    assertError(ROUNDS, query);
  }

  @Test
  void statesInWhichTheFormulaHasNoValueDoNotMakeAClockUnbounded() {
    assertError(
        """
        lanes 1 clock now int v in 0..9 = 0 int a[9] in 0..1 = 0
        controller P { clock x initial location p invariant x <= 1
          edge p -> p when x = 1 & v < 9 do x := 0, v := v + 1
          edge p -> p when x = 1 & v = 9 do x := 0 }
        run P
        """,
        "sup{a[v] = 0}: now");
  }

  private static void assertError(String text, String query) {
    Model model = Model.parse(text);
    for (ModelChecker checker : CHECKERS) {
      assertThrows(
          ModellingException.class, () -> checker.check(model.network(), model.query(query)));
    }
  }
}
