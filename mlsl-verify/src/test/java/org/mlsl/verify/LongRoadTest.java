package org.mlsl.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlsl.model.Model;
import org.mlsl.model.Task;

/** Roads whose full product no search could finish. The memory limit makes sure that none tries. */
class LongRoadTest {
  private static final String HASTY =
      """
      controller Hasty { clock x lane n = start lane l = start
        initial location a invariant x <= 1 location b invariant x <= 1 location c invariant x <= 1
        edge a -> b when n < N & x = 1 do l := n + 1, claim(l), x := 0
        edge a -> b when n > 0 & x = 1 do l := n - 1, claim(l), x := 0
        edge b -> c when x = 1 do reserve, x := 0
        edge c -> a when x = 1 do keep(l), n := l, x := 0 }
      """;

  private static String pairs(int count) {
    StringBuilder text = new StringBuilder("use lane_change\nlanes 4\nhorizon 35\n");
    for (int pair = 0; pair < count; pair++) {
      text.append(
          "car A%d at %d size 5 reserves 2 car B%d at %d size 5 reserves 0\n"
              .formatted(pair, 30 * pair, pair, 30 * pair + 2));
    }
    return text.toString();
  }

  private static void assertVerdicts(String text) {
    for (Task task : Model.parse(text).tasks()) {
      Task.Check check = (Task.Check) task;
      Result result =
          ModelChecker.create().withMemoryLimit(64 << 20).check(check.network(), check.query());
      assertEquals(task.expected(), result.verdict(), () -> task + ": " + result);
      assertFalse(result.reductions().isEmpty(), task::toString);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"reactive", "blocking"})
  @Tag("slow")
  void aChain(String mode) {
    assertVerdicts(
        ModelCheckerTest.chain(
            30,
            "invariants "
                + mode
                + """

        car E at 500 size 5 reserves 3
        run Backoff on all run Observer on all run Observer1
        check A[] safe
        check A[] !Observer1.unsafe
        check A[] !deadlock
        check A<> Observer(E).success
        check A<> Observer(C1).success | Observer(E).success
        check A<> Observer(C1).success expect false
        check nonzeno Backoff(C13).q1 --> Backoff(C13).q3 expect false
        check E<> Backoff(C7).q3 & Backoff(C20).q_wait & Backoff(E).x > 2
        """));
  }

  @Test
  void pairsThatSeeButCannotHinderOneAnother() {
    assertVerdicts(
        pairs(40)
            + """
        run Backoff on all run Observer on all run Observer1
        check A[] !Observer1.unsafe & safe
        check A[] !deadlock
        check A[] safe & !deadlock
        check A[] !deadlock & !Backoff(A3).q_wait expect false
        check A<> Observer(A20).success expect false
        check E<> Backoff(A3).q_wait & Backoff(A3).x > 3 & Backoff(A3).x < 4 & <re(B3) over re(B3)>
        check E<> Backoff(A3).q2 & Backoff(A3).x > 2 expect false
        check Backoff(B9).q3 --> Backoff(B9).q0
        """);
  }

  @Test
  void aCrashIsFoundAmongManyCars() {
    assertVerdicts(
        ModelCheckerTest.chain(30, HASTY + "run Hasty on all check A[] safe expect false"));
    assertVerdicts(pairs(40) + HASTY + "run Hasty on all check A[] safe expect false");
  }

  @Test
  void aDistantInstanceCanStopTimeOrLoopInNone() {
    String road = pairs(20) + "run Backoff on all\n";
    assertVerdicts(
        road
            + """
        controller Stuck { clock x initial location a invariant x <= 0 } run Stuck
        check A[] !deadlock expect false
        check A[] safe & !deadlock expect false
        check A<> Backoff(A3).q2 | Backoff(A3).q_wait expect false
        """);
    assertVerdicts(
        road
            + """
        controller Busy { initial location a edge a -> a } run Busy
        check A<> Backoff(A3).q1 expect false
        check nonzeno A<> Backoff(A3).q1
        """);
  }
}
