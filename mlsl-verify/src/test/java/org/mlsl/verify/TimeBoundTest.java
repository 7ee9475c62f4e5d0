package org.mlsl.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlsl.model.Model;
import org.mlsl.query.Verdict;
import org.mlsl.traffic.Rational;

class TimeBoundTest {
  private static final ModelChecker REDUCED = ModelChecker.create();
  private static final ModelChecker PLAIN = REDUCED.withReductions(false);

  /** A worst wait of -1 stands for none. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      initial location a invariant x <= 3 location b invariant x <= 4 location z edge a -> b do x := 0 edge b -> z # P.a --> P.z # 7
      initial location a invariant x < 3 location z edge a -> z # P.a --> P.z # 3
      initial urgent location a location z edge a -> z # true --> P.z # 0
      initial location a location z edge a -> z # P.a --> P.z # -1
      initial location a invariant x <= 2 location z # P.a --> P.z # -1
      initial location a invariant x <= 2 location z edge a -> a edge a -> z # P.a --> P.z # -1
      initial location a invariant x <= 2 location z edge a -> a edge a -> z # nonzeno P.a --> P.z # 2
      initial committed location a location b invariant x <= 5 location z edge a -> b edge b -> z # P.a --> P.z # 5
      initial location a invariant x <= 2 committed location z edge a -> z when x = 2 edge z -> a do x := 0 # true --> P.z # 2
      initial location a invariant x <= 1 location b invariant x <= 9 location z edge a -> z edge a -> b # nonzeno P.a --> P.z # 1
      initial location a invariant x <= 1000000 location z edge a -> z # P.a --> P.z # 1000000
      """)
  void theLeastBoundIsTheWorstWait(String body, String query, int worst) {
    Model model = Model.parse("lanes 1 controller P { clock x " + body + " } run P");
    for (ModelChecker checker : List.of(REDUCED, PLAIN)) {
      Function<String, Result> within =
          bound -> checker.check(model.network(), model.query(query + " within " + bound));
      assertEquals(
          worst < 0 ? OptionalInt.empty() : OptionalInt.of(worst), within.apply("?").leastBound());
      assertEquals(Verdict.of(worst >= 0), within.apply(worst < 0 ? "50" : "" + worst).verdict());
      if (worst > 0) {
        assertTrue(
            within
                    .apply("" + (worst - 1))
                    .trace()
                    .orElseThrow()
                    .duration()
                    .compareTo(Rational.of(worst - 1))
                > 0);
      }
    }
  }
}
