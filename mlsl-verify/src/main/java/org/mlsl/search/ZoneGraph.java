package org.mlsl.search;

import java.util.List;
import org.mlsl.product.Product;
import org.mlsl.zone.Zone;

/** How one search treats zones: its clocks, and how coarsely it may abstract them. Immutable. */
final class ZoneGraph {
  /** Says that a deadlock is possible, which lower and upper bounds could invent or hide. */
  static final class NeedsBisimulation extends RuntimeException {
    private static final long serialVersionUID = 1;

    NeedsBisimulation() {
      super(null, null, false, false);
    }
  }

  final Product product;
  final int dimension;

  /** Whether both bounds of a clock are its greatest constant, so that deadlocks are exact. */
  final boolean bisimilar;

  /** An extra clock that tells when {@link #tickLength} has passed, or 0 for none. */
  final int tickClock;

  final long tickLength;

  /** A tick length of 0 leaves the tick clock out. */
  ZoneGraph(Product product, boolean bisimilar, long tickLength) {
    boolean ticks = tickLength > 0;
    this.product = product;
    this.bisimilar = bisimilar;
    this.dimension = product.clocks + (ticks ? 2 : 1);
    this.tickClock = ticks ? dimension - 1 : 0;
    this.tickLength = tickLength;
  }

  /** Returns the deadlocked valuations of a state, unless this graph is too coarse to use them. */
  List<Zone> deadlocks(Deadlocks finder, long[] state) {
    List<Zone> stuck = finder.of(state);
    if (!stuck.isEmpty() && !bisimilar && product.clocks > 0) {
      throw new NeedsBisimulation();
    }
    return stuck;
  }
}
