package org.mlsl.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlsl.ground.InvariantNote;
import org.mlsl.model.Model;
import org.mlsl.model.Task;
import org.mlsl.query.Verdict;

/**
 * Models that once got a wrong or costly answer. The first line of each file says what is right.
 */
class FaultsTest {
  private static Model model(String name) {
    return Model.read(Path.of("src/test/resources/faults", name + ".mlsl"));
  }

  private static Result check(ModelChecker checker, Model model) {
    return checker.check(model.network(), ((Task.Check) model.tasks().get(0)).query());
  }

  @ParameterizedTest
  @ValueSource(strings = {"dead-partner", "silent-alarm"})
  void anEdgeThatNeverFiresIsNoPartner(String name) {
    assertEquals(Verdict.FALSE, check(ModelChecker.create(), model(name)).verdict());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          chan h            | when x = 1 send h do x := 0  | when N > 0 receive h
          chan h            | receive h do x := 0          | when N > 0 send h
          broadcast chan h  | receive h do x := 0          | when N > 0 send h
          int v in 0..1 = 0 | when v = 1 & x = 1 do x := 0 | when N > 0 do v := 1
          """)
  void aBystanderThatWaitsForADeadEdgeStopsTime(String shared, String waiting, String dead) {
    Model model =
        Model.parse(
            """
            lanes 1 %s
            controller P { clock x initial location a invariant x <= 1 edge a -> a %s }
            controller Q { initial location a edge a -> a %s }
            controller R { clock x initial location a invariant x <= 5 location b
              edge a -> b when x = 5 edge b -> a do x := 0 }
            run P run Q run R
            """
                .formatted(shared, waiting, dead));
    for (String query :
        List.of("A[] !deadlock", "A<> R.b", "R.a --> R.b", "R.a --> R.b within ?")) {
      Result result = ModelChecker.create().check(model.network(), model.query(query));
      assertEquals(Verdict.FALSE, result.verdict(), () -> query + ": " + result);
    }
  }

  @Test
  void aResultNamesTheListenersThatItLeftOut() {
    Model model =
        Model.parse(
            """
            lanes 1 broadcast chan h
            controller P { initial location a edge a -> a send h }
            controller Q { initial location a location b edge a -> b receive h }
            run P run Q check A[] !deadlock
            """);
    assertEquals(List.of("passive listeners"), check(ModelChecker.create(), model).reductions());
  }

  @Test
  void aRunThatBreaksAnInvariantPointsToTheOtherMode() {
    Model model = model("broken-data-invariant");
    Result result = check(ModelChecker.create(), model);
    assertEquals(Verdict.FALSE, result.verdict());
    assertTrue(result.notes().get(0).contains("'invariants blocking'"), result.notes()::toString);
    assertEquals(
        List.of(), ModelChecker.create().check(model.network(), model.query("E<> v = 0")).notes());
  }

  @Test
  void reductionsThatFailCostLittleAndTheSameOnAnyNumberOfThreads() {
    Model model = model("slower-with-reductions");
    Result plain = check(ModelChecker.create().withReductions(false), model);
    Result one = check(ModelChecker.create().withThreads(1), model);
    Result three = check(ModelChecker.create().withThreads(3), model);
    assertEquals(Verdict.TRUE, one.verdict());
    assertEquals(List.of(), one.reductions());
    assertTrue(one.statistics().states() < 10 * plain.statistics().states(), one::toString);
    assertEquals(one.statistics().states(), three.statistics().states());
  }

  @Test
  void localProgressSaysWhenItRestsOnBlocking() {
    Model model =
        Model.parse(
            """
            lanes 1 invariants blocking int u in 0..1 = 0 int v in 0..1 = 0
            controller P { initial location a location b edge a -> b do u := 1 edge b -> a when v = 0 do u := 0 }
            controller Q { initial location a location b edge a -> b do v := 1 edge b -> a when u = 0 do v := 0 }
            controller W { initial location w invariant u + v < 2 }
            run P run Q run W check A[] !deadlock
            """);
    Result result = check(ModelChecker.create(), model);
    assertTrue(result.reductions().contains("local progress"));
    assertEquals(List.of(InvariantNote.DROPPED), result.notes());
  }
}
