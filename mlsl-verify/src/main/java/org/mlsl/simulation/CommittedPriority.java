package org.mlsl.simulation;

import java.util.Arrays;

/** The automata that may start a step while any is in a committed location. */
final class CommittedPriority {
  /** Empty if no automaton is committed. */
  final SparseSet starters;

  private final Dependencies dependencies;
  private final TimedState state;

  /** By automaton, its location if that is committed, or -1. */
  private final int[] locations;

  private final int[] reasons;

  CommittedPriority(CompiledModel model, TimedState state) {
    int automata = model.size;
    this.dependencies = model.dependencies;
    this.state = state;
    this.starters = new SparseSet(automata);
    this.locations = new int[automata];
    this.reasons = new int[automata];
  }

  void clear() {
    starters.clear();
    Arrays.fill(locations, -1);
    Arrays.fill(reasons, 0);
  }

  void enter(int automaton) {
    if (locations[automaton] >= 0) {
      count(dependencies.starters[automaton][locations[automaton]], -1);
    }
    locations[automaton] =
        state.location(automaton).committed ? state.locationIndex(automaton) : -1;
    if (locations[automaton] >= 0) {
      count(dependencies.starters[automaton][locations[automaton]], 1);
    }
  }

  private void count(int[][] groups, int change) {
    for (int[] group : groups) {
      for (int automaton : group) {
        reasons[automaton] += change;
        if (reasons[automaton] == 0) {
          starters.remove(automaton);
        } else {
          starters.add(automaton);
        }
      }
    }
  }
}
