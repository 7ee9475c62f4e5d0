package org.mlsl.reduction;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.mlsl.ground.Expression;
import org.mlsl.ground.GroundAutomaton;
import org.mlsl.ground.Objective;
import org.mlsl.search.Zenoness;

/** What must be known of the groups that a query does not mention, before they can be left out. */
final class IndependentGroups {
  private static final int MOST_MEMBERS_FOR_A_SEARCH = 2;

  private final DependencyGraph graph;
  private final SubproblemSolver solver;
  private final Neighbourhoods neighbourhoods;
  private final LocalProgress progress;

  IndependentGroups(DependencyGraph graph, SubproblemSolver solver, Neighbourhoods neighbourhoods) {
    this.graph = graph;
    this.solver = solver;
    this.neighbourhoods = neighbourhoods;
    this.progress = new LocalProgress(graph, solver);
  }

  /** Returns a group that reaches a modelling error on its own, or nothing if none does. */
  Optional<ExactPart> faulty() {
    for (List<Integer> group : graph.groups) {
      if (!group.stream().allMatch(neighbourhoods::isSound)) {
        ExactPart part = alone(group);
        if (solver.solve(part).isPresent()) {
          return Optional.of(part);
        }
        neighbourhoods.noteSound(group);
      }
    }
    return Optional.empty();
  }

  /** Tells whether no group outside the focus can hold time up, by a Zeno run or a time-lock. */
  boolean letTimePass(Set<Integer> focus) {
    for (int group = 0; group < graph.groups.size(); group++) {
      if (!focus.contains(group) && !letsTimePass(group)) {
        return false;
      }
    }
    return true;
  }

  /** Tells whether a group cannot hold time up, as far as that can be shown without its product. */
  boolean plainlyLetsTimePass(int group) {
    Set<Integer> active = active(group);
    if (!isFreeOfZenoRuns(group) || !progress.holds(active, true)) {
      return false;
    }
    solver.used.add(Reduction.LOCAL_PROGRESS);
    noteShown(group, active);
    return true;
  }

  /** The same, with a search of the group if need be. */
  private boolean letsTimePass(int group) {
    return isFreeOfZenoRuns(group) && cannotTimeLock(group);
  }

  boolean cannotTimeLock(int group) {
    return cannotDeadlock(group, true);
  }

  /** Tells whether local progress is tried before a search. */
  boolean isLarge(int group) {
    return active(group).size() > MOST_MEMBERS_FOR_A_SEARCH;
  }

  Set<Integer> active(int group) {
    Set<Integer> active = new TreeSet<>(graph.groups.get(group));
    active.removeIf(graph::isPassive);
    return active;
  }

  /** Tells whether the edges alone show that. */
  boolean isFreeOfZenoRuns(int group) {
    List<GroundAutomaton> automata = new ArrayList<>();
    graph.groups.get(group).forEach(member -> automata.add(graph.automaton(member)));
    return Zenoness.isImpossible(automata);
  }

  /** Tells whether the whole network has no deadlock, as far as its groups show that. */
  boolean cannotDeadlock() {
    // Whoever stops time is stuck alone. If nobody does, all are, so one group must never be.
    boolean oneMoves = false;
    for (int group = 0; group < graph.groups.size(); group++) {
      boolean moves = !oneMoves && cannotDeadlock(group, false);
      if (!moves && !cannotDeadlock(group, true)) {
        return false;
      }
      oneMoves |= moves;
    }
    return oneMoves;
  }

  private boolean cannotDeadlock(int group, boolean mayWait) {
    Set<Integer> active = active(group);
    if (isLarge(group) && progress.holds(active, mayWait)) {
      solver.used.add(Reduction.LOCAL_PROGRESS);
    } else if (active.size() == graph.size()
        || solver.deadlock(alone(active), mayWait).isPresent()) {
      // A search of all automata is that of the full product, which has its own turns.
      return false;
    }
    noteShown(group, active);
    return true;
  }

  /** Records what follows once the active members of a group are shown not to get stuck. */
  private void noteShown(int group, Set<Integer> active) {
    if (active.size() < graph.groups.get(group).size()) {
      solver.used.add(Reduction.PASSIVE_LISTENERS);
    }
    neighbourhoods.noteSound(active);
  }

  ExactPart alone(Collection<Integer> members) {
    return new ExactPart(
        graph, members, Objective.state(Expression.constant(false)), solver.monitor);
  }
}
