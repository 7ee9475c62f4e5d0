package org.mlsl.timing;

import java.util.ArrayList;
import java.util.List;
import org.mlsl.product.ProductEdge;
import org.mlsl.traffic.Rational;

/**
 * A transition at a time. Its moves are an automaton's index and an edge's index, the sender first.
 */
public record Event(Rational time, List<Firing> firings) {
  /** An automaton takes an edge. */
  public record Firing(int automaton, int edge) {}

  public static Event of(Rational time, List<ProductEdge> edges) {
    List<Firing> firings = new ArrayList<>();
    for (ProductEdge edge : edges) {
      firings.add(new Firing(edge.automaton, edge.index));
    }
    return new Event(time, firings);
  }

  /**
   * The same event of a part of a network, in which automaton i is the whole's {@code members[i]}.
   */
  public Event within(List<Integer> members) {
    return new Event(
        time,
        firings.stream()
            .map(firing -> new Firing(members.get(firing.automaton), firing.edge))
            .toList());
  }

  public Event later(Rational delay) {
    return new Event(time.plus(delay), firings);
  }
}
