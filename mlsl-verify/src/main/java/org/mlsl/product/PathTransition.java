package org.mlsl.product;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mlsl.zone.Constraint;

/**
 * One transition of a path: its edges, what it asks of the clocks, and the state that it enters.
 */
public final class PathTransition {
  public final List<ProductEdge> edges;
  public final List<Constraint> enabling;
  public final long[] target;

  PathTransition(List<ProductEdge> edges, List<Constraint> enabling, long[] target) {
    this.edges = edges;
    this.enabling = enabling;
    this.target = target;
  }

  /** The value that each clock which it sets has afterwards. */
  public Map<Integer, Long> resets() {
    Map<Integer, Long> resets = new TreeMap<>();
    for (ProductEdge edge : edges) {
      for (int i = 0; i < edge.resetClocks.length; i++) {
        resets.put(edge.resetClocks[i], edge.resetValues[i]);
      }
    }
    return resets;
  }
}
