package org.mlsl.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashMap;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.mlsl.explanation.Explanation;
import org.mlsl.formula.Term;
import org.mlsl.input.InputException;
import org.mlsl.syntax.Substitution;

/** An explanation of a formula with data never rests on a part that is wrong or has no value. */
class DataExplanationProperties {
  private static final Model MODEL =
      Model.parse(
          """
          lanes 2  horizon 10
          car A at 0 size 4 reserves 0 claims 1  car B at 2 size 4 reserves 1
          car nobody = none  car other = B  bool up = true  bool seen[car] = false  int v[2] in 0..3 = 2
          """);

  @Provide
  Arbitrary<String> formulas() {
    return formulas(3).map(body -> "exists c: " + body);
  }

  private static Arbitrary<String> formulas(int depth) {
    Arbitrary<String> atoms =
        Arbitraries.of(
            "up",
            "free",
            "re(other)",
            "re(nobody)",
            "cl(c)",
            "seen[c]",
            "seen[nobody]",
            "other = c",
            "other = ego",
            "nobody = none",
            "v[1] = 2",
            "v[v[0]] = 2",
            "len > v[0]",
            "len = v[2]");
    if (depth == 0) {
      return atoms;
    }
    Arbitrary<String> shapes =
        Arbitraries.of(
            "(%s) & (%s)",
            "(%s) | (%s)",
            "(%s) -> (%s)",
            "(%s) <-> (%s)",
            "(%s) ; (%s)",
            "(%s) over (%s)",
            "!(%s)",
            "<(%s)>",
            "[(%s)]",
            "forall c: (%s)",
            "@other (%s)",
            "@nobody (%s)",
            "@c (%s)");
    Arbitrary<String> parts = formulas(depth - 1);
    return Combinators.combine(shapes, parts, Arbitraries.oneOf(atoms, parts))
        .as((shape, left, right) -> shape.formatted(left, right));
  }

  @Property(tries = 300, seed = "1")
  void eachNodeHasTheTruthOfItsFormulaAlone(@ForAll("formulas") String formula) {
    Task.Eval task;
    try {
      task = MODEL.eval(MODEL.snapshot().standardView("A"), formula);
    } catch (InputException e) {
      assertEquals("the formula has no value", e.diagnostics().get(0).message().split(",", -1)[0]);
      Assume.that(false);
      return;
    }
    assertEquals(task.holds(), task.explanation().holds());
    check(task, task.explanation());
  }

  private static void check(Task.Eval task, Explanation node) {
    Map<String, Term> cars = new HashMap<>();
    node.bindings().forEach((name, car) -> cars.put(name, Term.variable(car)));
    // A task refuses a formula that has no value.
    Task.Eval alone =
        new Task.Eval(
            task.place(),
            true,
            MODEL.network(),
            node.view(),
            Substitution.apply(node.formula(), cars));
    assertEquals(alone.holds(), node.holds(), node.toString());
    node.children().forEach(child -> check(task, child));
  }
}
