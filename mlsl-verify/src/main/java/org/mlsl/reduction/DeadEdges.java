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

  static DependencyGraph without(DependencyGraph graph, SubproblemSolver solver) {
    Neighbourhoods neighbourhoods = new Neighbourhoods(graph, solver);
    List<GroundAutomaton> automata = new ArrayList<>(graph.network.automata());

    for (int index = 0; index < automata.size(); index++) {
      GroundAutomaton automaton = automata.get(index);
      if (!isMonitor(automaton, graph)) {
        continue;
      }
      automata.set(
          index,
          automaton.without(
              edge -> neverHolds(automaton.edges().get(edge).guard(), graph, neighbourhoods)));
    }
    if (automata.equals(graph.network.automata())) {
      return graph;
    }
    solver.used.add(Reduction.DEAD_EDGES);
    return new DependencyGraph(graph.network.with(automata));
  }

  /** A guard that depends on one automaton ties nobody together, and is not worth the search. */
  private static boolean neverHolds(
      Expression guard, DependencyGraph graph, Neighbourhoods neighbourhoods) {
    return graph.writers(guard.reads()).size() > 1
        && guard.parts(false).stream()
            .allMatch(part -> neighbourhoods.refutes(Objective.state(part)));
  }

  /** No other automaton reads what it writes. */
  private static boolean isMonitor(GroundAutomaton automaton, DependencyGraph graph) {
    for (int cell : automaton.writes()) {
      if (graph.users(cell).size() > 1) {
        return false;
      }
    }
    return true;
  }
}
