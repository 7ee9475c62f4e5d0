package org.mlsl.reduction;

import java.util.BitSet;
import java.util.Collection;
import java.util.Set;
import org.mlsl.ground.Expression;
import org.mlsl.ground.Objective;

/**
 * Shows that states are unreachable by looking at a few automata, and allowing the rest anything.
 */
final class Neighbourhoods {
  private static final int MOST_WIDENINGS = 2;
  private static final int MOST_MEMBERS = 12;

  private final DependencyGraph graph;
  private final SubproblemSolver solver;

  /** The automata that are known to reach no modelling error. */
  private final BitSet sound = new BitSet();

  Neighbourhoods(DependencyGraph graph, SubproblemSolver solver) {
    this.graph = graph;
    this.solver = solver;
  }

  /**
   * Tells whether no reachable state meets the goal of an objective, whatever it says of deadlock.
   */
  boolean refutes(Objective objective) {
    Objective plain = objective.withoutDeadlock();
    return !plain.goal().isConstant(true) && refutes(plain, graph.writers(plain.reads()));
  }

  /** Tells whether an automaton reaches no modelling error. */
  boolean isSound(int automaton) {
    return sound.get(automaton)
        || hasNoAction(automaton)
        || refutes(Objective.state(Expression.constant(false)), Set.of(automaton));
  }

  private boolean hasNoAction(int automaton) {
    return graph.automaton(automaton).edges().stream().allMatch(edge -> edge.updates().isEmpty());
  }

  void noteSound(Collection<Integer> automata) {
    automata.forEach(sound::set);
  }

  private boolean refutes(Objective objective, Set<Integer> centre) {
    Set<Integer> members = graph.closed(centre);
    for (int round = 0; round <= MOST_WIDENINGS && members.size() <= MOST_MEMBERS; round++) {
      if (refutes(objective, members, false)) {
        return true;
      }
      Set<Integer> wider = graph.widened(members);
      if (wider.size() == members.size()) {
        // With clocks this would be the search of a whole group, which needs no limit and gives a
        // trace.
        return false;
      } else if (refutes(objective, members, true)) {
        return true;
      }
      members = wider;
    }
    return false;
  }

  private boolean refutes(Objective objective, Set<Integer> members, boolean timed) {
    if (!solver.refutesQuickly(
        new OverApproximation(graph, members, objective, timed, solver.monitor))) {
      return false;
    }
    noteSound(members);
    if (members.size() < graph.size()) {
      solver.used.add(Reduction.NEIGHBOURHOODS);
    }
    if (!timed && graph.network.clocks() > 0) {
      solver.used.add(Reduction.NO_CLOCKS);
    }
    return true;
  }
}
