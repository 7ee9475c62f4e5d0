package org.mlsl.draw;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.mlsl.acta.Controller;
import org.mlsl.acta.Edge;

/**
 * Estimates the nodes of a layered layout, on which its time depends: one for each location, and
 * one for each row of locations that an edge passes or ends in.
 */
final class LayoutSize {
  private final Map<String, List<Edge>> leaving;
  private final Set<String> seen = new HashSet<>();

  /** Reverse post-order, in which only the edges that close a cycle lead back. */
  private final Deque<String> order = new ArrayDeque<>();

  private LayoutSize(Controller controller) {
    leaving = controller.edges().stream().collect(Collectors.groupingBy(Edge::source));
  }

  static int of(Controller controller) {
    LayoutSize search = new LayoutSize(controller);
    search.visit(controller.initial().name());
    controller.locations().forEach(location -> search.visit(location.name()));
    Map<String, Integer> rows = search.rows();
    int size = controller.locations().size();
    for (Edge edge : controller.edges()) {
      int span = rows.getOrDefault(edge.source(), 0) - rows.getOrDefault(edge.target(), 0);
      size += Math.max(1, Math.abs(span));
    }
    return size;
  }

  private void visit(String location) {
    if (seen.add(location)) {
      for (Edge edge : leaving.getOrDefault(location, List.of())) {
        visit(edge.target());
      }
      order.push(location);
    }
  }

  private Map<String, Integer> rows() {
    Map<String, Integer> rows = new HashMap<>();
    Set<String> placed = new HashSet<>();
    for (String location : order) {
      placed.add(location);
      for (Edge edge : leaving.getOrDefault(location, List.of())) {
        if (!placed.contains(edge.target())) {
          rows.merge(edge.target(), rows.getOrDefault(location, 0) + 1, Math::max);
        }
      }
    }
    return rows;
  }
}
