package org.mlsl.product;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.mlsl.formula.Relation;
import org.mlsl.ground.ClockTest;
import org.mlsl.ground.GroundAutomaton;
import org.mlsl.ground.GroundEdge;
import org.mlsl.ground.VariableBound;
import org.mlsl.zone.Constraint;
import org.mlsl.zone.Dbm;

/**
 * For each location and clock of one automaton, the greatest constants with which the clock can be
 * compared from below and above before it is next set: the static guard analysis of Behrmann,
 * Bouyer, Fleury and Larsen (2003). A clock that has neither is inactive.
 */
final class ClockBounds {
  final long[][] lower;
  final long[][] upper;

  /** The constants of the query's clock tests count in every location, on both sides. */
  ClockBounds(GroundAutomaton automaton, Collection<ClockTest> tests) {
    int locations = automaton.locations().size();
    int clocks = automaton.clocks() + automaton.globalClocks().size();
    lower = new long[locations][clocks];
    upper = new long[locations][clocks];
    for (int location = 0; location < locations; location++) {
      Arrays.fill(lower[location], Dbm.NO_BOUND);
      Arrays.fill(upper[location], Dbm.NO_BOUND);
      note(location, automaton.locations().get(location).ceilings());
      noteVariable(location, automaton.locations().get(location).variableCeilings(), true);
      for (ClockTest test : tests) {
        if (test.automatonCell() == automaton.cell()) {
          note(location, Constraint.of(test.clock(), Relation.EQUAL, test.constant()));
        }
      }
    }
    for (GroundEdge edge : automaton.edges()) {
      note(edge.source(), edge.clocks());
      noteVariable(edge.source(), edge.variableClocks(), false);
    }
    boolean changed = true;
    while (changed) {
      changed = false;
      for (GroundEdge edge : automaton.edges()) {
        for (int clock = 0; clock < clocks; clock++) {
          if (!edge.resets().containsKey(clock + 1)) {
            changed |= raise(lower[edge.source()], clock, lower[edge.target()][clock]);
            changed |= raise(upper[edge.source()], clock, upper[edge.target()][clock]);
          }
        }
      }
    }
  }

  private void note(int location, List<Constraint> constraints) {
    for (Constraint constraint : constraints) {
      raise(
          (constraint.isUpper() ? upper : lower)[location],
          constraint.clock() - 1,
          Math.max(0, constraint.constant()));
    }
  }

  /** A ceiling that another automaton can break is also tested from below. */
  private void noteVariable(int location, List<VariableBound> bounds, boolean bothSides) {
    for (VariableBound bound : bounds) {
      note(
          location,
          Constraint.of(
              bound.clock(), bothSides ? Relation.EQUAL : bound.relation(), bound.greatest()));
    }
  }

  private static boolean raise(long[] bounds, int clock, long constant) {
    boolean raised = constant > bounds[clock];
    bounds[clock] = Math.max(bounds[clock], constant);
    return raised;
  }
}
