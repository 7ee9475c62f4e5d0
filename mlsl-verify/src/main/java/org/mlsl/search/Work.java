package org.mlsl.search;

import org.mlsl.ground.GroundNetwork;
import org.mlsl.limit.ResourceMonitor;

/**
 * What the steps of a search cost, in the units of {@link ResourceMonitor#work}. The weights come
 * from timing the benchmarks; they decide whose turn it is, and never a verdict.
 */
public final class Work {
  private Work() {}

  public static long ofCompiling(GroundNetwork network) {
    return 30_000 + 5_000L * network.edges();
  }

  public static long ofGuards(long count) {
    return 15 * count;
  }

  static long ofComparisons(long count) {
    return 20 * count;
  }

  /** The zone after one transition. */
  static long ofTransition(long dimension) {
    return 100 + 3 * dimension * dimension;
  }

  /** Looking the zone after a transition up, and comparing it with the stored ones. */
  static long ofCachedTransitions(long count, long comparisons) {
    return 200 * count + 3 * comparisons;
  }

  /** Extrapolating a zone, and looking it up. */
  static long ofStoring(long dimension) {
    return 300 + dimension * dimension * (4 + dimension / 4);
  }

  /** A guess at expanding one node, before its transitions are known. */
  static long ofExpanding(int automata, long dimension) {
    return automata * ofTransition(dimension) + ofStoring(dimension);
  }
}
