package org.mlsl.product;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mlsl.ground.GroundLocation;
import org.mlsl.zone.Bounds;
import org.mlsl.zone.Constraint;

/** A location compiled for the product, in which clocks have their numbers in the whole zone. */
public final class ProductLocation {
  public final boolean stopsTime;
  public final boolean committed;
  public final List<Constraint> ceilings;
  public final CompiledBound[] variableCeilings;

  /** Where an urgent channel stops time, or null if none ever does. */
  public final @Nullable CompiledCondition urgentWhen;

  /** The invariant without its clock constraints, or null if that is true. */
  public final @Nullable CompiledCondition invariant;

  /** The edges that can start a transition. */
  public final ProductEdge[] starting;

  public final ProductEdge[] receiving;

  // By the automaton's clocks, from 0.
  final long[] ceilingBounds;
  final long[] lower;
  final long[] upper;

  ProductLocation(
      GroundLocation location,
      int[] clocks,
      Field[] fields,
      @Nullable CompiledCondition invariant,
      @Nullable CompiledCondition urgentWhen,
      List<ProductEdge> edges,
      long[] lower,
      long[] upper) {
    this.stopsTime = location.stopsTime();
    this.committed = location.committed();
    this.ceilings = ProductEdge.renumbered(location.ceilings(), clocks);
    this.variableCeilings = CompiledBound.of(location.variableCeilings(), clocks, fields);
    this.urgentWhen = urgentWhen;
    this.invariant = invariant;
    List<ProductEdge> starters = new ArrayList<>();
    List<ProductEdge> receivers = new ArrayList<>();
    for (ProductEdge edge : edges) {
      (edge.role.receives() ? receivers : starters).add(edge);
    }
    this.starting = starters.toArray(new ProductEdge[0]);
    this.receiving = receivers.toArray(new ProductEdge[0]);
    this.lower = lower;
    this.upper = upper;
    this.ceilingBounds = new long[lower.length];
    Arrays.fill(ceilingBounds, Bounds.INFINITY);
    for (Constraint ceiling : location.ceilings()) {
      ceilingBounds[ceiling.clock() - 1] =
          Math.min(ceilingBounds[ceiling.clock() - 1], ceiling.bound());
    }
  }

  public boolean invariantHolds(long[] state) {
    return invariant == null || invariant.holds(state);
  }

  /** From this whole value on, a clock behaves alike until it is next set. It counts from 1. */
  public long cap(int clock, long unit) {
    return Math.max(
        Math.max(0, lower[clock - 1]), upper[clock - 1] < 0 ? 0 : upper[clock - 1] + unit);
  }

  public boolean boundsClocks() {
    return !ceilings.isEmpty() || variableCeilings.length > 0;
  }

  /** Tells whether no time passes here, whatever the invariant says. */
  public boolean isUrgent(long[] state) {
    return stopsTime || (urgentWhen != null && urgentWhen.holds(state));
  }
}
