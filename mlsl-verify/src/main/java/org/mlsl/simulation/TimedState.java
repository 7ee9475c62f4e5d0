package org.mlsl.simulation;

import java.util.Arrays;
import org.mlsl.product.CompiledCondition;
import org.mlsl.product.CompiledUpdate;
import org.mlsl.product.ProductEdge;
import org.mlsl.product.ProductLocation;
import org.mlsl.zone.Bounds;
import org.mlsl.zone.Constraint;

/** One state of a race with the values of its clocks, on a grid of time. It changes in place. */
final class TimedState {
  /** The ticks in a time unit. The sum of four times that each fit an int still fits a long. */
  static final long TICKS = 1_000_000_000;

  /** A tick after all others. */
  static final long NEVER = Long.MAX_VALUE;

  final CellStore store;

  /** The present tick. */
  long now;

  private final CompiledAutomata compiled;

  /** By clock, the tick at which it would have shown 0, so that a delay changes nothing but now. */
  private final long[] origins;

  TimedState(CompiledModel model) {
    this.compiled = model.compiled;
    this.store = new CellStore(model.counters);
    this.origins = new long[compiled.clockOffsets[model.size] + 1];
  }

  void restart() {
    store.restart();
    Arrays.fill(origins, 0);
    now = 0;
  }

  int locationIndex(int automaton) {
    return (int) store.get(compiled.cells.get(automaton, 0));
  }

  ProductLocation location(int automaton) {
    return compiled.locations[automaton][locationIndex(automaton)];
  }

  /** The tick at which a clock shows a constant, unless it is set before. */
  long tickOf(int automaton, int clock, long constant) {
    return origins[compiled.clockOffsets[automaton] + clock] + constant * TICKS;
  }

  /**
   * Runs the actions of an edge and moves to its target; false says that one is a modelling error.
   */
  boolean apply(int automaton, ProductEdge edge) {

    for (CompiledUpdate effect : edge.effects) {
      long[] slots = store.gather(compiled.cells, automaton);
      int cell = effect.apply(slots);
      if (cell == CompiledUpdate.FAULT) {
        return false;
      }
      store.set(compiled.cells.get(automaton, cell), slots[cell]);
    }
    store.set(compiled.cells.get(automaton, 0), edge.target);
    return true;
  }

  void setClocks(int automaton, ProductEdge edge) {
    for (int i = 0; i < edge.resetClocks.length; i++) {
      origins[compiled.clockOffsets[automaton] + edge.resetClocks[i]] =
          now - edge.resetValues[i] * TICKS;
    }
  }

  /** The last tick that satisfies an upper bound, or the first that satisfies a lower one. */
  private long limit(int automaton, Constraint constraint) {
    long inward = !Bounds.isStrict(constraint.bound()) ? 0 : constraint.isUpper() ? -1 : 1;
    return tickOf(automaton, constraint.clock(), constraint.constant()) + inward;
  }

  boolean satisfies(int automaton, Constraint[] constraints) {
    for (Constraint constraint : constraints) {
      long limit = limit(automaton, constraint);
      if (constraint.isUpper() ? now > limit : now < limit) {
        return false;
      }
    }
    return true;
  }

  /** The guard without its clock constraints. */
  boolean guardHolds(int automaton, ProductEdge edge) {
    return edge.guard == null || edge.guard.holds(store.gather(compiled.cells, automaton));
  }

  /** The invariant without its clock constraints. */
  boolean invariantHolds(int automaton) {
    CompiledCondition invariant = location(automaton).invariant;
    return invariant == null || invariant.holds(store.gather(compiled.cells, automaton));
  }

  /** The last tick to which an automaton lets time pass, or {@link #NEVER}. */
  long deadline(int automaton) {
    ProductLocation location = location(automaton);
    if (location.stopsTime || !invariantHolds(automaton)) {
      return now;
    }
    long deadline = NEVER;
    for (int i = 0; i < location.ceilings.size(); i++) {
      deadline = Math.min(deadline, limit(automaton, location.ceilings.get(i)));
    }
    return deadline;
  }

  /** Adds the ticks in a span at which an automaton's own guards let it start a transition. */
  void addEnabled(int automaton, long from, long to, EnabledTicks enabled) {
    for (ProductEdge edge : location(automaton).starting) {
      long first = from;
      long last = to;
      for (Constraint constraint : edge.enabling) {
        if (constraint.isUpper()) {
          last = Math.min(last, limit(automaton, constraint));
        } else {
          first = Math.max(first, limit(automaton, constraint));
        }
      }
      if (first <= last && guardHolds(automaton, edge)) {
        enabled.add(first, last);
      }
    }
  }
}
