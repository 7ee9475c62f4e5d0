package org.mlsl.cli.playground;

import java.util.HashMap;
import java.util.Map;
import org.mlsl.acta.Network;
import org.mlsl.cli.page.TaskSummary;
import org.mlsl.model.Model;
import org.mlsl.picture.Picture;

/** The parts that the answers of several routes share. */
final class ResponseParts {
  private ResponseParts() {}

  static Map<String, Object> verdict(TaskSummary summary) {
    return new HashMap<>(
        Map.of(
            "verdict",
            summary.word(),
            "caveat",
            summary.caveat(),
            "answer",
            summary.answer(),
            "unexpected",
            summary.isUnexpected()));
  }

  static Map<String, Object> picture(Picture picture) {
    return Map.of("svg", picture.svg(), "tikz", picture.tikz());
  }

  static Network network(Model model) {
    if (!model.hasRoad()) {
      throw new HttpStatusException(
          422, "the model has no road: say how many lanes it has, as in 'lanes 4'");
    }
    return model.network();
  }
}
