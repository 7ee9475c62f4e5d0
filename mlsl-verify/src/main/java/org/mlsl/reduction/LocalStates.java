package org.mlsl.reduction;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.mlsl.ground.Expression;
import org.mlsl.ground.Objective;

/** What one automaton, or two together, can be in: over-approximated from their part alone. */
final class LocalStates {

  private final DependencyGraph graph;
  private final SubproblemSolver solver;
  private final Map<OverApproximation, Optional<Set<List<Long>>>> byPart = new HashMap<>();
  private final Map<Set<Integer>, Optional<Set<List<Long>>>> byMembers = new HashMap<>();

  LocalStates(DependencyGraph graph, SubproblemSolver solver) {
    this.graph = graph;
    this.solver = solver;
  }

  /**
   * An objective that reads all that the members write, in their order, so that nothing counts as
   * dead.
   */
  Objective reading(Collection<Integer> members) {
    List<Expression> reads = new ArrayList<>();
    for (int member : members) {
      graph.automaton(member).writes().forEach(cell -> reads.add(Expression.is(cell, 0)));
    }
    return Objective.state(Expression.junction(true, reads));
  }

  /**
   * Each tuple has the cells that the members write, those of the lower index first. There are none
   * if the search met a limit or a modelling error.
   */
  Optional<Set<List<Long>>> of(Set<Integer> members) {
    return byMembers.computeIfAbsent(
        members,
        unused -> {
          OverApproximation part =
              new OverApproximation(
                  graph, members, reading(new TreeSet<>(members)), true, solver.monitor);
          return solver.once(
              byPart, part, () -> part.valuesOfGoalCells(solver.monitor, SubproblemSolver.ATTEMPT));
        });
  }
}
