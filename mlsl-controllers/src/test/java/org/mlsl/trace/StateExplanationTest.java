package org.mlsl.trace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.mlsl.model.Model;

class StateExplanationTest {
  private static final Model MODEL =
      Model.parse(
          """
          lanes 1  car A at 0 size 1 reserves 0  car B at 2 size 1 reserves 0
          car owner = none  bool seen[car] = false  int v[2] in 0..5 = 0  int n in 0..1 = 0
          controller P { initial location a  edge a -> a do owner := ego, seen[ego] := true, v[1] := 5, n := 1 }
          run P on B
          """);
  private static final Semantics SEMANTICS = Semantics.of(MODEL.network());
  private static final State START = SEMANTICS.initial();
  private static final State NEXT = SEMANTICS.take(START, SEMANTICS.transitions(START).get(0));

  private static String sentence(State state, String formula) {
    return SEMANTICS.explanation(state, MODEL.formula(formula)).sentence();
  }

  @Test
  void itHasTheValuesOfTheState() {
    assertEquals("owner is B and seen[owner] is true", sentence(NEXT, "seen[owner]"));
    assertEquals("seen[A] is false", sentence(NEXT, "seen[A]"));
    assertEquals("n is 1 and v[n] is 5 and v[0] is 0", sentence(NEXT, "v[n] > v[0]"));
    assertEquals("owner is B", sentence(NEXT, "owner = none"));
    assertEquals("look at lane 0 from 2 to 3", sentence(NEXT, "<re(owner)>"));
  }

  @Test
  void itRefusesWhatHasNoValueOrIsNotGlobal() {
    assertThrows(IllegalArgumentException.class, () -> sentence(START, "seen[owner]"));
    assertThrows(
        IllegalArgumentException.class,
        () -> SEMANTICS.explanation(NEXT, MODEL.query("A[] P(B).start = 0").formula()));
  }
}
