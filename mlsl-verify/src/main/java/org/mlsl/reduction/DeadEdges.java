package org.mlsl.reduction;

import java.util.ArrayList;
import java.util.List;
import org.mlsl.ground.Expression;
import org.mlsl.ground.GroundAutomaton;
import org.mlsl.ground.Objective;

/**
 * Strikes out the edges of monitors whose guards never hold. A monitor of the whole road, such as
 * one that waits for a crash, would otherwise tie all cars into one group.
 */
final class DeadEdges {
  private DeadEdges() {}

  static Topology without(Topology topology, Workshop workshop) {
    Neighbourhoods neighbourhoods = new Neighbourhoods(topology, workshop);
    List<GroundAutomaton> automata = new ArrayList<>(topology.network.automata());

    for (int index = 0; index < automata.size(); index++) {
      GroundAutomaton automaton = automata.get(index);
      if (!isMonitor(automaton, topology)) {
        continue;
      }
      automata.set(
          index,
          automaton.without(
              edge -> neverHolds(automaton.edges().get(edge).guard(), topology, neighbourhoods)));
    }
    if (automata.equals(topology.network.automata())) {
      return topology;
    }
    workshop.used.add(Technique.DEAD_EDGES);
    return new Topology(topology.network.with(automata));
  }

  /** A guard that depends on one automaton ties nobody together, and is not worth the search. */
  private static boolean neverHolds(
      Expression guard, Topology topology, Neighbourhoods neighbourhoods) {
    return topology.writers(guard.reads()).size() > 1
        && guard.parts(false).stream()
            .allMatch(part -> neighbourhoods.refutes(Objective.state(part)));
  }

  /** No other automaton reads what it writes. */
  private static boolean isMonitor(GroundAutomaton automaton, Topology topology) {
    for (int cell : automaton.writes()) {
      if (topology.users(cell).size() > 1) {
        return false;
      }
    }
    return true;
  }
}
