package org.mlsl.trace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mlsl.acta.Instance;
import org.mlsl.acta.Network;
import org.mlsl.model.Model;
import org.mlsl.traffic.Rational;

class DisabledReasonsTest {
  private static final Network NETWORK =
      Model.parse(
              """
              lanes 2
              car A at 0 size 5 reserves 0
              chan hand, lost
              controller P {
                clock x
                int n in 0..1 = 0
                initial location a invariant x <= 2
                location b invariant n = 1
                committed location c
                edge a -> a when x >= 1 & n = 0 & <cl(ego)>
                edge a -> b
                edge a -> a send lost
                edge a -> a receive lost
                edge b -> a
                edge a -> c send hand
                edge c -> a
              }
              controller Q { initial location q  edge q -> q receive hand  edge q -> q }
              run P on A
              run Q
              """)
          .network();
  private static final Semantics SEMANTICS = Semantics.of(NETWORK);

  @Test
  void eachKindOfObstacleIsNamed() {
    State start = SEMANTICS.initial();
    assertEquals(
        List.of(
            "x >= 1 is false with x = 0; <cl(ego)> is false",
            "it would break the invariant of P(A).b",
            "no other instance can receive lost now",
            "no other instance can send lost now",
            "P(A) is in a",
            ""),
        IntStream.range(0, 6)
            .mapToObj(edge -> SEMANTICS.whyNot(start, Move.of("P(A)", edge)).orElse(""))
            .toList());
    State committed = SEMANTICS.take(start, SEMANTICS.transitions(start).get(0));
    assertEquals(
        Optional.of("P(A) is in a committed location and goes first"),
        SEMANTICS.whyNot(committed, Move.of("Q", 1)));
    assertEquals(Optional.empty(), SEMANTICS.whyNot(start, new Step.Delay(Rational.of(2))));
    assertEquals(
        Optional.of("P(A) cannot stay that long in a"),
        SEMANTICS.whyNot(start, new Step.Delay(Rational.of(3))));
  }

  @Test
  void anEdgeHasAReasonExactlyIfItIsInNoTransition() {
    Network network =
        Model.parse(
                "use lane_change lanes 3 car A at 0 size 5 reserves 0 car B at 2 size 5 reserves 2 run Backoff on all run Observer on all")
            .network();
    Semantics semantics = Semantics.of(network);
    Random random = new Random(1);
    State state = semantics.initial();
    for (int i = 0; i < 150; i++) {
      List<Step.Transition> enabled = semantics.transitions(state);
      for (Instance instance : network.instances()) {
        for (int edge = 0; edge < instance.controller().edges().size(); edge++) {
          Move move = Move.of(instance.name(), edge);
          Optional<String> reason = semantics.whyNot(state, move);
          assertEquals(
              enabled.stream().noneMatch(step -> step.moves().contains(move)), reason.isPresent());
          assertNotEquals(Optional.of(""), reason);
        }
      }
      List<Step> steps = new ArrayList<>(enabled);
      steps.addAll(semantics.delays(state));
      state = semantics.take(state, steps.get(random.nextInt(steps.size())));
    }
  }
}
