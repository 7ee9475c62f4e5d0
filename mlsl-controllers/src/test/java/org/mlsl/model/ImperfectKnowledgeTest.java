package org.mlsl.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mlsl.acta.Sync;
import org.mlsl.evaluation.Evaluator;
import org.mlsl.traffic.Snapshot;

class ImperfectKnowledgeTest {
  @Test
  void onlyTheCarBehindSeesThatAClaimIsContested() {
    Snapshot road =
        Model.parse(
                """
                lanes 2 sensors regular
                car A at 0 size 5 braking 10 reserves 1
                car B at 10 size 5 reserves 0 claims 1
                """)
            .snapshot();
    assertFalse(Evaluator.of(LaneChange.conflict()).holds(road, road.standardView("B")));
    assertTrue(Evaluator.of(ImperfectKnowledge.intrudes("B")).holds(road, road.standardView("A")));
    assertTrue(Evaluator.of(ImperfectKnowledge.contested("B")).holds(road, road.wholeRoad()));
    assertFalse(Evaluator.of(ImperfectKnowledge.contested("A")).holds(road, road.wholeRoad()));
  }

  @Test
  void theChannelsAreThoseOfTheController() {
    assertEquals(
        List.of(
            LaneChange.claiming(),
            ImperfectKnowledge.question(),
            ImperfectKnowledge.objection(),
            LaneChange.reserving()),
        ImperfectKnowledge.asking().edges().stream()
            .flatMap(edge -> edge.sync().stream())
            .map(Sync::channel)
            .distinct()
            .toList());
  }

  @Test
  void theNamesOfAModelWin() {
    String own = "def intrudes = true chan question controller Asking { initial location q } ";
    for (String text : List.of(own + "use imperfect_knowledge", "use imperfect_knowledge " + own)) {
      assertEquals(1, Model.parse(text).controller("Asking").locations().size());
    }
    assertEquals(
        1, Model.parse("use lane_change prove re(intrudes) | re(contested)").tasks().size());
  }
}
