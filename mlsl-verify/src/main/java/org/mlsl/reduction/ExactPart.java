package org.mlsl.reduction;

import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import org.mlsl.ground.Objective;
import org.mlsl.ground.Problem;
import org.mlsl.limit.ResourceMonitor;

/**
 * Automata that no outsider can enable or hinder, but by holding up time or by being committed.
 * Nothing is added to their steps, so this is the only kind of part whose deadlocks and maximal
 * runs say anything of the whole. Only the objective is weakened, to what the members decide.
 */
final class ExactPart {
  /** For each automaton of the part, its index in the whole. */
  final List<Integer> members;

  final Problem problem;

  /** The members must be whole groups, with or without their passive listeners. */
  ExactPart(
      DependencyGraph whole,
      Collection<Integer> members,
      Objective objective,
      ResourceMonitor monitor) {
    Projection projection = new Projection(whole, new TreeSet<>(members), objective, true);
    if (!projection.isExact()) {
      throw new IllegalStateException("a part that was to be exact has added steps");
    }
    monitor.work(projection.work());
    this.members = projection.members;
    this.problem = projection.problem;
  }
}
