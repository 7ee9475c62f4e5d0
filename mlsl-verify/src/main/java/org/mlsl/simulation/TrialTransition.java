package org.mlsl.simulation;

import org.mlsl.product.ProductEdge;

/**
 * One transition on a timed state. It changes the state in place, and takes that back if the
 * transition does not exist. Afterwards the store's journal tells what it changed.
 */
final class TrialTransition {
  /** The first {@link #count} are the automata that take part, the sender first. */
  final int[] movers;

  /** Their edges. */
  final ProductEdge[] edges;

  int count;

  /** Whether one of its actions is a modelling error, which leaves the state without meaning. */
  boolean faulty;

  /** Whether any transition so far was dropped for a bystander's invariant alone. */
  boolean dropped;

  private final CompiledModel model;
  private final TimedState state;

  TrialTransition(CompiledModel model, TimedState state) {
    this.model = model;
    this.state = state;
    this.movers = new int[model.size];
    this.edges = new ProductEdge[model.size];
  }

  /** Takes the edges, whose guards hold, if the transition exists. A faulty one does. */
  boolean take() {
    if (!apply()) {
      state.store.undo();
      return false;
    }
    for (int i = 0; i < count; i++) {
      state.setClocks(movers[i], edges[i]);
    }
    return true;
  }

  /** Tells whether {@link #take} would succeed. */
  boolean exists() {
    boolean exists = apply();
    state.store.undo();
    return exists;
  }

  private boolean apply() {
    state.store.forget();
    for (int i = 0; i < count; i++) {
      faulty = !state.apply(movers[i], edges[i]);
      if (faulty) {
        return true;
      }
    }
    for (int i = 0; i < count; i++) {
      if (!state.satisfies(movers[i], edges[i].enabling) || !state.invariantHolds(movers[i])) {
        return false;
      }
    }
    CompressedRows watchers = model.dependencies.watchers;
    for (int write = 0; model.blocking && write < state.store.writes(); write++) {
      int cell = state.store.written(write);
      for (int place = watchers.start(cell); place < watchers.start(cell + 1); place++) {
        if (!state.invariantHolds(watchers.at(place))) {
          dropped = true;
          return false;
        }
      }
    }
    return true;
  }
}
