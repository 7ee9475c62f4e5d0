package org.mlsl.prover;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlsl.acta.Controller;
import org.mlsl.evaluation.Evaluator;
import org.mlsl.formula.Formula;
import org.mlsl.model.LaneChange;
import org.mlsl.model.Model;
import org.mlsl.model.Task;
import org.mlsl.query.Verdict;
import org.mlsl.trace.ModellingException;
import org.mlsl.traffic.Rational;
import org.mlsl.traffic.Sensors;
import org.mlsl.traffic.Snapshot;
import org.mlsl.verify.ModelChecker;

class ProverTest {
  private static final Prover PROVER = Prover.create();

  @TestFactory
  @Tag("slow")
  List<DynamicTest> everyTaskHasItsExpectedVerdict() {
    List<DynamicTest> tests = new ArrayList<>();
    for (String name :
        List.of(
            "lemmas",
            "regular-sensors",
            "ownerless-view",
            "controllers",
            "blocking",
            "traps",
            "data")) {
      Model model = Model.read(Path.of("src/test/resources", name + ".mlsl"));
      for (Task task : model.tasks()) {
        tests.add(DynamicTest.dynamicTest(task.place() + " " + task, () -> check(model, task)));
      }
    }
    return tests;
  }

  private static Proof prove(Model model, Task task) {
    return PROVER.prove(model, task);
  }

  private static Proof prove(String text) {
    Model model = Model.parse(text);
    return prove(model, model.tasks().get(0));
  }

  private static void check(Model model, Task task) {
    Proof proof = prove(model, task);
    assertEquals(task.expected(), proof.verdict(), task + ": " + proof);
    if (proof.verdict() == Verdict.FALSE) {
      Task shown = Model.parse(proof.scenario().orElseThrow().model()).tasks().get(0);
      assertEquals(Verdict.FALSE, shown.expected());
      assertEquals(
          Verdict.FALSE,
          shown instanceof Task.Check check
              ? ModelChecker.create().check(check.network(), check.query()).verdict()
              : Verdict.of(((Task.Eval) shown).holds()));
    }
  }

  @Test
  void aCounterModelIsSmall() {
    Snapshot snapshot =
        prove("prove <re(a) & re(b)> & <re(b) & re(c)> -> <re(a) & re(c)>")
            .scenario()
            .orElseThrow()
            .snapshot();
    assertEquals(3, snapshot.cars().size());
    assertEquals(1, snapshot.lanes());
    assertTrue(
        snapshot.cars().stream().allMatch(car -> car.position().isWhole() && car.size().isWhole()));
  }

  @Test
  void aVerdictStatesItsBoundUnlessThereIsACutOff() {
    assertEquals("true for any number of cars", prove("prove free -> !exists c: cl(c)").toString());
    assertEquals(
        "true for at most 3 cars",
        prove("prove [exists c: true] -> !<free & len > 0 & !exists d: true>").toString());
    Proof four = prove("prove a = b | a = c | a = d | b = c | b = d | c = d");
    assertEquals("true for at most 3 cars", four.toString());
    assertEquals(List.of("With 4 cars the verdict is false."), four.notes());
  }

  @Test
  void satisfiableEquivalentAndEntails() {
    Formula two = Formula.parse("re(c) over cl(c)");
    Scenario model = PROVER.satisfiable(two).scenario().orElseThrow();
    assertTrue(Evaluator.of(two).holds(model.snapshot(), model.view(), model.valuation()));
    assertEquals(Verdict.FALSE, PROVER.satisfiable(Formula.parse("cl(c) over cl(c)")).verdict());
    assertEquals(Verdict.TRUE, PROVER.entails(two, Formula.parse("width = 2")).verdict());
    assertEquals(Verdict.FALSE, PROVER.equivalent(two, Formula.parse("width = 2")).verdict());
  }

  @Test
  void aViewWithoutAnOwnerCountsUnlessEgoIsFree() {
    Prover prover = PROVER.withSensors(Sensors.regular());
    Formula both = Formula.parse("c != d & re(c) & re(d)");
    Formula seen = Formula.parse("@c re(d) | @d re(c)");
    Formula unseen = both.and(seen.not());
    Scenario model = prover.satisfiable(unseen).scenario().orElseThrow();
    assertEquals(Optional.empty(), model.view().owner());
    assertTrue(Evaluator.of(unseen).holds(model.snapshot(), model.view(), model.valuation()));
    assertEquals(Verdict.FALSE, prover.entails(both, seen).verdict());
    assertEquals(Verdict.FALSE, prover.equivalent(both, both.and(seen)).verdict());
    Proof beyond = prover.withCars(1).entails(both, seen);
    assertEquals("true for at most 1 car", beyond.toString());
    assertEquals(List.of("With 2 cars the verdict is false."), beyond.notes());
    assertEquals(
        "true for any number of cars",
        prover.entails(both.and(Formula.parse("ego = ego")), seen).toString());
  }

  @Test
  void aGlobalVariableHasAnyValueInItsRange() {
    assertEquals(Verdict.TRUE, prove("int k in 0..3 = 0 prove k < 4").verdict());
    assertEquals(
        Optional.of(Rational.of(3)),
        prove("int k in 0..3 = 0 prove k < 3").scenario().orElseThrow().valuation().number("k"));
    assertThrows(IllegalArgumentException.class, () -> PROVER.valid(Formula.parse("k < 4")));
  }

  @Test
  void aProofShowsItsInvariantAndAnObligationForEachEdge() {
    Controller backoff = LaneChange.backoff();
    Proof proof = PROVER.keeps(backoff, LaneChange.safe());
    assertTrue(
        proof.invariant().contains("if a is in q2, then a.l = target(a)"),
        proof.invariant()::toString);
    assertEquals(
        backoff.edges(), proof.obligations().stream().flatMap(o -> o.edges().stream()).toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "initial location q edge q -> q when start > 8 do claim(start + 1), unclaim",
        "int k in 0..40 = 0 initial location q edge q -> q do k := k + 1",
        "initial location q invariant start < N",
        "initial location q edge q -> q when exists c: c != ego do keep(0)"
      })
  void aModellingErrorIsReportedWithItsScenario(String body) {
    Proof proof = prove("controller C { " + body + " } prove C keeps true");
    assertEquals(Verdict.UNKNOWN, proof.verdict());
    assertTrue(proof.error().isPresent(), proof::toString);
    Task.Check shown =
        (Task.Check) Model.parse(proof.scenario().orElseThrow().model()).tasks().get(0);
    assertThrows(
        ModellingException.class,
        () -> ModelChecker.create().check(shown.network(), shown.query()));
  }

  @Test
  void aFailedInductionAloneIsUnknown() {
    // Only the twelfth car breaks the property, which is beyond every search for a run.
    Proof proof =
        prove(
            """
            int k in 0..12 = 0
            controller C { initial location a location b edge a -> b when k < 12 do k := k + 1 }
            prove C keeps k < 12
            """);
    assertEquals(Verdict.UNKNOWN, proof.verdict());
    assertEquals("edge a -> b when k < 12 do k := k + 1", proof.obligations().get(0).step());
    assertTrue(proof.obligations().get(0).counterexample().isPresent());
    assertEquals(1, proof.smtLib().size());
    assertTrue(proof.smtLib().get(0).contains("(set-info :status sat)"));
  }

  @Test
  void whatTheMethodCannotHandleIsNamed() {
    Proof named =
        prove("use lane_change lanes 2 car A at 0 size 1 reserves 0 prove Backoff keeps <re(A)>");
    assertTrue(named.reason().orElseThrow().contains("particular car"));
    Proof sensed = PROVER.withSensors((owner, car, road) -> Rational.ONE).valid(Formula.free());
    assertTrue(sensed.reason().orElseThrow().contains("sensor function"));
  }

  @Test
  void limitsGiveUnknown() {
    Formula endless = Formula.parse("[exists c: true] -> !<free & !exists d: true>");
    Prover patient = PROVER.withCars(100_000);
    assertEquals(
        "unknown: the time limit of 0.1 s was reached",
        patient.withTimeout(Duration.ofMillis(100)).valid(endless).toString());
    assertEquals(
        "unknown: the proof was cancelled",
        patient.withCancellation(() -> true).valid(endless).toString());
  }
}
