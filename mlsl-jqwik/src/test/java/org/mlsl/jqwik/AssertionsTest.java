package org.mlsl.jqwik;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mlsl.acta.Network;
import org.mlsl.evaluation.Valuation;
import org.mlsl.formula.Formula;
import org.mlsl.input.InputException;
import org.mlsl.model.LaneChange;
import org.mlsl.model.Model;
import org.mlsl.query.Query;
import org.mlsl.traffic.Car;
import org.mlsl.traffic.Snapshot;
import org.mlsl.traffic.View;
import org.mlsl.verify.ModelChecker;

class AssertionsTest {
  private static final Snapshot CRASH = Snapshot.of(2, Car.of("A", 0, 5, 0), Car.of("B", 3, 5, 0));

  @TempDir Path folder;

  /** The failure's model file must fail in the same way. */
  private String failureOf(Runnable assertion) throws IOException {
    String message = assertThrows(AssertionError.class, assertion::run).getMessage();
    assertTrue(message.contains("lane 0 | "), message);
    Path file =
        Files.writeString(
            folder.resolve("pasted.mlsl"), message.substring(message.indexOf("# A model file")));
    assertThrows(AssertionError.class, ModelTests.in(file).tests().get(0).getExecutable());
    return message;
  }

  @Test
  void holdsNamesTheCarsThatOverlap() throws IOException {
    String message = failureOf(() -> MlslAssertions.holds(LaneChange.safe(), CRASH));
    assertTrue(
        message.startsWith(
            "expected safe to be true, but it is false in the view lanes 0..1 from -100 to 108\n"),
        message);
    assertTrue(message.contains("c = B"), message);
  }

  @Test
  void equivalentGivesBothTruths() throws IOException {
    assertTrue(
        failureOf(
                () ->
                    MlslAssertions.equivalent(
                        LaneChange.cc(),
                        LaneChange.conflict().not(),
                        CRASH,
                        CRASH.standardView("A")))
            .contains("cc is false and !conflict is true"));
  }

  @Test
  void verifiesShowsTheTrace() throws IOException {
    Network hasty = Model.read(Path.of("../examples/broken/hasty.mlsl")).network();
    assertTrue(
        failureOf(() -> MlslAssertions.verifies(hasty, Query.always(LaneChange.safe())))
            .contains("reserves lane 1"));
    MlslAssertions.verifies(hasty, Query.possibly(LaneChange.safe().not()));
  }

  @Test
  void eachTaskIsATestAndABadFileFails() throws Throwable {
    Files.writeString(
        folder.resolve("a.mlsl"),
        "lanes 1\neval: free\ncheck E<> false expect false\nprove re(c) -> width = 1\nprove free");
    Files.writeString(folder.resolve("b.mlsl"), "lanes none");
    List<DynamicTest> tests = ModelTests.in(folder).withTimeout(Duration.ofMinutes(1)).tests();
    assertEquals(folder.resolve("a.mlsl") + ":2 eval: free", tests.get(0).getDisplayName());
    for (DynamicTest passing : tests.subList(0, 3)) {
      passing.getExecutable().execute();
    }
    assertTrue(
        assertThrows(AssertionError.class, tests.get(3).getExecutable())
            .getMessage()
            .contains("expect false"));
    assertThrows(InputException.class, tests.get(4).getExecutable());
  }

  @Test
  void failuresOfModelsWithDataSpeakOfTheSource() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("data.mlsl"),
            """
            int v[2] in 0..3 = 2  chan c(0..3)
            controller P { initial location a  location b  edge a -> b select i in 3..3 send c(i) }
            controller Q { initial location a  edge a -> a receive c(k) do v[0] := k }
            run P  run Q as R
            eval: v[1] = 0
            check A[] P.a
            check A[] v[v[0]] = 2
            check sup: v[0] expect false
            """);
    List<String> failures =
        ModelTests.in(file).tests().stream()
            .map(test -> assertThrows(AssertionError.class, test.getExecutable()).getMessage())
            .toList();
    assertTrue(failures.get(0).contains("expected v[1] = 0 to be true"), failures.get(0));
    assertTrue(failures.get(0).contains("v[1] is 2"), failures.get(0));
    assertTrue(failures.get(1).contains("selects i = 3, sends c(3)"), failures.get(1));
    String saved = failures.get(1).substring(failures.get(1).indexOf("# A model file"));
    assertEquals(Model.read(file).network(), Model.parse(saved).network());
    assertTrue(failures.get(2).startsWith(file + ":7:1: the query asks"), failures.get(2));
    assertTrue(failures.get(3).contains("it comes to <= 3"), failures.get(3));
    assertTrue(failures.stream().noneMatch(failure -> failure.contains("lane 0 |")));
  }

  @Test
  void aFolderWithoutTasksIsNoSuccess() {
    assertThrows(IllegalArgumentException.class, () -> ModelTests.in(folder).tests());
  }

  @Test
  void aTimeLimitIsCheckedBeforeAnyTestRuns() {
    assertThrows(
        IllegalArgumentException.class, () -> ModelTests.in(folder).withTimeout(Duration.ZERO));
  }

  @Test
  void aViewAndAValuationReachTheModelFile() throws IOException {
    View view = CRASH.standardView("A").withLanes(1, 1);
    MlslAssertions.holds(Formula.free(), CRASH, view);
    assertTrue(
        failureOf(() -> MlslAssertions.holds(Formula.free().not(), CRASH, view))
            .contains("eval A lanes 1..1: !free"));
    Valuation valuation = Valuation.empty().withCar("c", "B");
    Formula seen = Formula.re("c").somewhere();
    MlslAssertions.evaluatesTo(false, seen, CRASH, view, valuation);
    assertTrue(
        failureOf(() -> MlslAssertions.evaluatesTo(true, seen, CRASH, view, valuation))
            .contains("<re(B)>"));
  }

  @Test
  void unknownIsAFailure() {
    ModelChecker cancelled = ModelChecker.create().withCancellation(() -> true);
    Network network = Network.builder(CRASH).build();
    String message =
        assertThrows(
                AssertionError.class,
                () ->
                    MlslAssertions.verifies(cancelled, network, Query.always(Formula.truth(true))))
            .getMessage();
    assertTrue(message.contains("but it is unknown: the check was cancelled"), message);
  }
}
