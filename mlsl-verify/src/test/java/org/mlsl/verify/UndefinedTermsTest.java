package org.mlsl.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlsl.model.Model;
import org.mlsl.trace.ModellingException;

/** When a term without a value is a modelling error. In each model, {@code a[v]} has none. */
class UndefinedTermsTest {
  private static final String DATA =
      "lanes 1 int v in 0..2 = 2 int w in 0..2 = 1 int a[2] in 0..1 = 0 chan h(0..1), k[2] clock g ";

  private static void assertAnswer(String expected, String text, String query) {
    Model model = Model.parse(DATA + text);
    for (boolean reductions : List.of(false, true)) {
      String answer;
      try {
        Result result =
            ModelChecker.create()
                .withReductions(reductions)
                .check(model.network(), model.query(query));
        answer = result.verdict().name().toLowerCase(Locale.ROOT);
      } catch (ModellingException e) {
        answer = "error";
      }
      assertEquals(expected, answer, "reductions: " + reductions);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"E<> u * u * u < 0", "E<> u * u * u - v + 2 < 0"})
  void theLeastLongIsNotTakenForAMissingValue(String query) {
    assertAnswer("unknown", "int u in -2097152..0 = -2097152", query);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          when x >= v send h(v)       | false
          when x >= w send h(v)       | error
          when x >= v receive k[v]    | false
          when x >= w receive k[v]    | error
          when x >= 2 & a[v] = 0      | false
          when x >= v & a[v] = 0      | error
          when x <= a[v] & x >= 2     | false
          when x >= w & x >= w / 2    | error
          """)
  void aMessageNeedsAValueOnlyWhereItsGuardHolds(String edge, String expected) {
    assertAnswer(
        expected,
        """
        controller P { clock x initial location p invariant x <= 1 location q edge p -> q %s }
        controller Q { initial location p edge p -> p send k[0] }
        run P run Q
        """
            .formatted(edge),
        "E<> P.q");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a[v] = 0          | A<> P.q         | error
          a[v] = 0          | E[] P.p         | error
          x <= a[v]         | nonzeno A<> P.q | error
          x <= v & a[v] = 0 | A<> P.q         | error
          x <= w & a[v] = 0 | A<> P.q         | error
          x <= w & a[v] = 0 | A[] P.p         | error
          x <= N & a[v] = 0 | A[] P.p         | error
          x <= 1 & a[v] = 0 | A[] P.p         | true
          g <= 1 & a[v] = 0 | A[] P.p         | true
          """)
  void aStepIntoAnInvariantWithoutAValueIsAnError(String invariant, String query, String expected) {
    assertAnswer(
        expected,
        """
        controller P { clock x initial location p invariant x <= 2 location q invariant %s
          edge p -> q when x = 2 }
        run P
        """
            .formatted(invariant),
        query);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          g <= 1 & a[w] = 0 | g := 2, w := 2         | A[] true | true
          g <= 1 & a[w] = 0 | g := 2, w := 2         | A<> P.q  | true
          g <= 1 & a[w] = 0 | g := 1, w := 2         | A<> P.q  | error
          g <= v & a[w] = 0 | g := 2, w := 2, v := 1 | A[] true | error
          """)
  void aBrokenCeilingDecidesTheInvariantOfABystander(
      String invariant, String actions, String query, String expected) {
    assertAnswer(
        expected,
        """
        invariants reactive
        controller P { initial location p location q edge p -> q do %s }
        controller Q { initial location p invariant %s }
        run P run Q
        """
            .formatted(actions, invariant),
        query);
  }
}
