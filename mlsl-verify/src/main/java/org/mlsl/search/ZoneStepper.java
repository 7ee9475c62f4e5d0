package org.mlsl.search;

import java.util.Arrays;
import org.mlsl.product.ProductEdge;
import org.mlsl.product.Successors;
import org.mlsl.zone.Bounds;
import org.mlsl.zone.Constraint;
import org.mlsl.zone.Dbm;
import org.mlsl.zone.Subsumption;

/** Computes the zone after a transition, without allocating. Each thread needs its own. */
final class ZoneStepper {
  /** The zone that the last call made. */
  final long[] zone;

  private final ZoneGraph graph;
  private final int dimension;
  private final ClockLimits own;
  private final Subsumption subsumption;
  private long work;

  /** The limits of the state of {@link #zone}. */
  private ClockLimits limits;

  ZoneStepper(ZoneGraph graph, boolean readsTicks) {
    this.graph = graph;
    this.dimension = graph.dimension;
    this.zone = Dbm.zero(dimension);
    this.own = new ClockLimits(graph, readsTicks);
    this.limits = own;
    this.subsumption = new Subsumption(dimension);
  }

  /** Makes the zone of the initial state. */
  long[] start(long[] state) {
    Arrays.fill(zone, Bounds.ZERO);
    enter(state);
    return extrapolated();
  }

  /** Makes the part of a zone in which a transition is enabled, and tells whether there is one. */
  boolean enable(long[] source, Successors transition) {
    work += Work.ofTransition(dimension);
    System.arraycopy(source, 0, zone, 0, zone.length);
    for (int i = 0; i < transition.count; i++) {
      for (Constraint constraint : transition.enabling(i)) {
        if (!Dbm.constrain(zone, dimension, constraint.i(), constraint.j(), constraint.bound())) {
          return false;
        }
      }
    }
    for (int i = 0; i < transition.variableConstraints.size(); i++) {
      Constraint constraint = transition.variableConstraints.get(i);
      if (!Dbm.constrain(zone, dimension, constraint.i(), constraint.j(), constraint.bound())) {
        return false;
      }
    }
    return true;
  }

  boolean enable(long[] source, ClockEffect effect) {
    work += Work.ofTransition(dimension);
    System.arraycopy(source, 0, zone, 0, zone.length);
    return effect.constrain(zone, dimension);
  }

  /**
   * Keeps the part in which a tick is due, starts the next tick, and tells whether there is one.
   */
  boolean tick() {
    boolean due =
        Dbm.constrain(zone, dimension, 0, graph.tickClock, Bounds.weak(-graph.tickLength));
    Dbm.reset(zone, dimension, graph.tickClock, 0);
    return due;
  }

  /** Makes the zone after a tick that is a step of its own, and tells whether there is one. */
  boolean tickIn(long[] state, long[] source) {
    System.arraycopy(source, 0, zone, 0, zone.length);
    return tick() && enter(state);
  }

  /** After {@link #enable}, takes the transition and lets time pass; false if nothing is left. */
  boolean take(Successors transition) {
    for (int i = 0; i < transition.count; i++) {
      ProductEdge edge = transition.edges[i];
      for (int k = 0; k < edge.resetClocks.length; k++) {
        Dbm.reset(zone, dimension, edge.resetClocks[k], edge.resetValues[k]);
      }
    }
    return enter(transition.target);
  }

  boolean take(ClockEffect effect, ClockLimits target) {
    effect.reset(zone, dimension);
    return enter(target);
  }

  private boolean enter(long[] state) {
    return enter(own.read(state));
  }

  private boolean enter(ClockLimits target) {
    limits = target;
    if (limits.letsTimePass) {
      Dbm.up(zone, dimension);
    }
    return Dbm.constrainAbove(zone, dimension, limits.ceilings);
  }

  /**
   * Widens the zone for storing. Subsumption comes out the same before and after, so this can wait.
   */
  long[] extrapolated() {
    work += Work.ofStoring(dimension);
    Dbm.extrapolate(zone, dimension, limits.lower, limits.upper);
    return zone;
  }

  /**
   * Makes {@link #subsumption(long[])} speak of this state; the result lasts until the next call.
   */
  ClockLimits boundsOf(long[] state) {
    limits = own.readBounds(state);
    return limits;
  }

  /** Returns the test for a zone, which lasts until the next call. */
  Subsumption subsumption(long[] small) {
    subsumption.prepare(small, limits.lower, limits.upper);
    return subsumption;
  }

  /** The work done since the last call. */
  long takeWork() {
    long done = work + Work.ofComparisons(subsumption.takeComparisons());
    work = 0;
    return done;
  }
}
