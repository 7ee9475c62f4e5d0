package org.mlsl.reference;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.mlsl.reference.RegionGraph.Vertex;

/** From which regions there is a run that stays within a set of regions, by fixed points. */
final class MaximalRuns {
  private MaximalRuns() {}

  /**
   * A maximal run has infinitely many steps, waits for ever, or ends in a deadlock. The first two
   * are the infinite paths, since the last region in time is its own successor.
   */
  static Set<Vertex> any(Set<Vertex> stay) {
    Set<Vertex> left = new HashSet<>(stay);
    Deque<Vertex> doubtful = new ArrayDeque<>(stay);
    while (!doubtful.isEmpty()) {
      Vertex vertex = doubtful.remove();
      if (!vertex.isDeadlock()
          && Collections.disjoint(left, vertex.successors)
          && left.remove(vertex)) {
        doubtful.addAll(vertex.predecessors);
      }
    }
    return left;
  }

  /**
   * Time can diverge along a path just if it has infinitely many delays, and each clock is again
   * and again whole or beyond its ceiling: the progress condition of Alur and Dill.
   */
  static Set<Vertex> divergent(Set<Vertex> stay, Regions regions) {
    Set<Vertex> left = new HashSet<>(stay);
    int before;
    do {
      before = left.size();
      keepThoseThatReach(left, vertex -> left.contains(vertex.later));
      for (int index = 0; index < regions.ceilings().size(); index++) {
        int clock = index;
        keepThoseThatReach(
            left, v -> v.clocks.get(clock).isWhole() || regions.isBeyond(v.clocks, clock));
      }
    } while (left.size() < before);
    return left;
  }

  private static void keepThoseThatReach(Set<Vertex> left, Predicate<Vertex> goal) {
    left.retainAll(closure(left.stream().filter(goal).toList(), v -> v.predecessors, left));
  }

  /** Returns what the links lead to from the start, without leaving the set. */
  static Set<Vertex> closure(
      Collection<Vertex> start, Function<Vertex, List<Vertex>> links, Set<Vertex> stay) {
    Set<Vertex> reached = new HashSet<>();
    Deque<Vertex> pending = new ArrayDeque<>(start);
    while (!pending.isEmpty()) {
      Vertex vertex = pending.remove();
      if (stay.contains(vertex) && reached.add(vertex)) {
        pending.addAll(links.apply(vertex));
      }
    }
    return reached;
  }
}
