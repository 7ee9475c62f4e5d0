package org.mlsl.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mlsl.zone.Bounds;
import org.mlsl.zone.Dbm;
import org.mlsl.zone.Subsumption;

/** All that a discrete state says of the clocks. Each array is by a clock's number. */
final class ClockLimits {
  final long[] ceilings;

  // The extrapolation bounds.
  final long[] lower;
  final long[] upper;

  boolean letsTimePass;

  private final ZoneGraph graph;

  ClockLimits(ZoneGraph graph, boolean readsTicks) {
    this.graph = graph;
    this.ceilings = new long[graph.dimension];
    this.lower = new long[graph.dimension];
    this.upper = new long[graph.dimension];
    if (graph.tickClock != 0) {
      ceilings[graph.tickClock] = Bounds.INFINITY;
      lower[graph.tickClock] = readsTicks ? graph.tickLength : Dbm.NO_BOUND;
      upper[graph.tickClock] = Dbm.NO_BOUND;
    }
  }

  /** Becomes the limits of a state. */
  ClockLimits read(long[] state) {
    letsTimePass = graph.product.letsTimePass(state);
    return readBounds(state);
  }

  /** The same without {@link #letsTimePass}, which comparing zones does not need. */
  ClockLimits readBounds(long[] state) {
    graph.product.fillBounds(state, ceilings, lower, upper);
    for (int clock = 1; graph.bisimilar && clock <= graph.product.clocks; clock++) {
      lower[clock] = Math.max(lower[clock], upper[clock]);
      upper[clock] = lower[clock];
    }
    return this;
  }

  /** Compares two zones of a state that has these limits. */
  boolean simulates(long[] large, long[] small) {
    return Subsumption.simulates(large, small, lower.length, lower, upper);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ClockLimits that
        && letsTimePass == that.letsTimePass
        && Arrays.equals(ceilings, that.ceilings)
        && Arrays.equals(lower, that.lower)
        && Arrays.equals(upper, that.upper);
  }

  @Override
  public int hashCode() {
    return 31 * (31 * StateTable.hash(ceilings) + StateTable.hash(lower)) + StateTable.hash(upper);
  }
}
