package org.mlsl.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mlsl.acta.Edge;
import org.mlsl.formula.Formula;
import org.mlsl.query.Query;

/** A model of release 0.1.0 can use the words that came later as its own names. */
class OwnNamesTest {
  private static final String ROAD = "lanes 2 car A at 0 size 5 reserves 0\n";

  static List<String> words() {
    return List.of(
        ("const bool none select sup inf as cars guard sync assign clock urgent check edge max Pr"
                + " system process priority")
            .split(" ", -1));
  }

  private static Model model(String text, String word) {
    return Model.parse(ROAD + text.replace("$", word));
  }

  private static List<Boolean> verdicts(Model model) {
    return model.tasks().stream().map(task -> ((Task.Eval) task).holds()).toList();
  }

  @ParameterizedTest
  @MethodSource("words")
  void asACarAVariableADefOrABoundName(String word) {
    for (String text :
        List.of(
            "car $ at 9 size 1 reserves 1 eval $: true ; $ = ego eval A: true ; $ = ego",
            "int $ in 0..3 = 2 eval A: true ; $ = 2 eval A: true ; $ - 1 > 1",
            "def $ = <free> eval A: true ; $ eval A: true ; $ & false",
            "def f($) = true ; $ > 1 eval A: f(2) eval A: f(1)",
            "eval A: exists $: true ; $ = A eval A: forall $: true ; $ != A")) {
      assertEquals(List.of(true, false), verdicts(model(text, word)), text);
    }
  }

  @ParameterizedTest
  @MethodSource("words")
  void asAFreeVariableOfAProof(String word) {
    Task.Prove task = (Task.Prove) model("prove re(c) ; $ = c", word).tasks().get(0);
    assertEquals(Set.of("c", word), Set.copyOf(task.formula().freeVariables()));
  }

  @ParameterizedTest
  @MethodSource("words")
  void asAControllerALocationAndAChannel(String word) {
    Model model =
        model(
            "chan $ controller $ { initial location $ edge $ -> $ send $ } run $\n"
                + "check $.$ --> true ; $.$",
            word);
    Edge edge = model.controller(word).edges().get(0);
    assertEquals(word, edge.target());
    assertEquals(word, edge.sync().orElseThrow().channel().name());
    Formula there = model.network().instance(word).in(word);
    assertEquals(
        Query.leadsTo(there, Formula.truth(true).chop(there)),
        ((Task.Check) model.tasks().get(0)).query());
  }
}
