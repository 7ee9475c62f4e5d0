package org.mlsl.prover;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.z3.Context;
import com.microsoft.z3.Status;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.mlsl.arithmetic.Elimination;
import org.mlsl.arithmetic.SmtFormula;
import org.mlsl.arithmetic.SmtScript;
import org.mlsl.arithmetic.SmtScript.Assertion;
import org.mlsl.arithmetic.Sum;
import org.mlsl.arithmetic.Symbol;
import org.mlsl.formula.Formula;
import org.mlsl.model.LaneChange;
import org.mlsl.model.Model;
import org.mlsl.query.Verdict;
import org.mlsl.traffic.Rational;
import org.mlsl.traffic.Sensors;

/** The scripts, as Z3's own parser reads them. */
class SmtLibTest {
  private static Status answer(String script) {
    try (Context context = new Context()) {
      com.microsoft.z3.Solver solver = context.mkSolver();
      solver.fromString(script);
      return solver.check();
    }
  }

  private static void assertAll(boolean satisfiable, List<String> scripts) {
    assertFalse(scripts.isEmpty());
    for (String script : scripts) {
      assertTrue(script.contains(satisfiable ? ":status sat)" : ":status unsat)"), script);
      assertEquals(satisfiable ? Status.SATISFIABLE : Status.UNSATISFIABLE, answer(script), script);
    }
  }

  /** Takes out each assertion whose comment starts so. */
  private static String without(String comment, String script) {
    return script.replaceAll("(?m)^; " + comment + ".*\n(;.*\n)?\\(assert .*\n", "");
  }

  @Test
  void aControllerHasAScriptForEachObligationThatNeedsItsFacts() {
    Proof proof = Prover.create().keeps(LaneChange.backoff(), LaneChange.safe());
    List<String> scripts = proof.smtLib();
    assertAll(false, scripts);
    assertEquals(proof.obligations().size(), scripts.size());
    for (int i = 0; i < scripts.size(); i++) {
      Obligation obligation = proof.obligations().get(i);
      String script = scripts.get(i);
      assertTrue(script.contains(": " + obligation.step() + "\n"), script);
      assertEquals(Status.SATISFIABLE, answer(without("It is a modelling error", script)), script);
      if (!obligation.facts().isEmpty()) {
        assertEquals(Status.SATISFIABLE, answer(without("Fact", script)), script);
      }
      if (obligation.step().endsWith("do reserve") || obligation.step().contains("do reserve,")) {
        assertEquals(Status.SATISFIABLE, answer(without("The state before", script)), script);
      }
    }
    assertTrue(proof.obligations().stream().filter(o -> !o.facts().isEmpty()).count() > 5);
  }

  @Test
  void aStepMustKeepTheFactsAsWellAsTheProperty() {
    Model model =
        Model.parse(
            """
            int g in 0..1 = 0
            controller C {
              int v in 0..1 = 0  int w in 0..1 = 0
              initial location p  location q
              edge p -> q do w := v
              edge q -> p do g := w
            }
            prove C keeps g = 0
            """);
    // The first edge is no error and leaves g alone, so only the facts after it can fail.
    String script = Prover.create().prove(model, model.tasks().get(0)).smtLib().get(1);
    assertEquals(Status.UNSATISFIABLE, answer(script), script);
    assertEquals(Status.SATISFIABLE, answer(without("Fact", script)), script);
  }

  @Test
  void aFormulaHasAScriptForEachCaseUpToItsCutOff() {
    Prover prover = Prover.create().withSensors(Sensors.regular()).withCars(1);
    Proof proof = prover.valid(Formula.parse("re(c) -> @c re(c)"));
    assertEquals("true for any number of cars", proof.toString());
    assertAll(false, proof.smtLib());
    assertEquals(
        List.of(
            "; Case: 1 car, regular sensors, ego is car 0, c is car 0.",
            "; Case: 1 car, regular sensors, c is car 0, the view has no owner.",
            "; Case: 2 cars, regular sensors, ego is car 0, c is car 1."),
        proof.smtLib().stream().map(script -> script.lines().toList().get(1)).toList());
    // Another car sees less of c only because no braking distance is negative.
    assertEquals(Status.SATISFIABLE, answer(without("The cars", proof.smtLib().get(2))));
    assertAll(true, prover.withCars(2).valid(Formula.parse("@c re(c) -> re(c)")).smtLib());
  }

  @Test
  void theScriptsOfRandomFormulasHaveTheirStatedAnswers() {
    List<Verdict> verdicts = new ArrayList<>();
    for (int seed = 0; seed < 30; seed++) {
      Proof proof = Prover.create().withCars(2).valid(new Samples(seed).conjecture(List.of("c")));
      assertAll(proof.verdict() == Verdict.FALSE, proof.smtLib());
      verdicts.add(proof.verdict());
    }
    assertTrue(verdicts.containsAll(List.of(Verdict.TRUE, Verdict.FALSE)));
  }

  @Test
  void aSharedPartKeepsTheSymbolThatItsQuantifierBinds() {
    Symbol bound = new Symbol("m0", true, 0);
    Sum m = Sum.of(bound);
    Sum x = Sum.real("x");
    SmtFormula near = x.within(m, m.plus(Sum.of(Rational.of(1, 3))));
    SmtFormula either = near.or(x.lt(Sum.of(-9)));
    SmtFormula small = Elimination.exists(bound, either.and(m.within(Sum.of(-2), Sum.of(-1))));
    SmtFormula large = Elimination.exists(bound, either.and(m.within(Sum.of(-1), Sum.of(5))));
    for (int sixths : List.of(-11, -5, -3)) {
      SmtFormula value = x.eq(Sum.of(Rational.of(sixths, 6)));
      List<Assertion> parts = List.of(new Assertion("", SmtFormula.all(small, large, value)));
      String script = new SmtScript(List.of(), parts, sixths == -5).text();
      assertTrue(script.contains("(set-logic LIRA)") && script.contains("((|m0| Int)) Bool"));
      assertAll(sixths == -5, List.of(script));
    }
  }

  @Test
  void namesAndCommentsStayText() {
    List<String> names = List.of("a|b", "a#7c;b", "a\\b", "größe", ") (assert false", "a\nb");
    List<Assertion> parts = new ArrayList<>();
    for (String name : names) {
      SmtFormula distinct = Sum.whole("global " + name).eq(Sum.of(parts.size()));
      parts.add(new Assertion(name + "\r(assert false)", distinct));
    }
    String script = new SmtScript(List.of("x\n(assert false)"), parts, true).text();
    assertAll(true, List.of(script));
    assertTrue(script.matches("[ -~\n]*"), script);
  }
}
