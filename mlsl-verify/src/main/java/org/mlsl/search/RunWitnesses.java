package org.mlsl.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.product.PathTransition;
import org.mlsl.trace.Trace;

/** Finds short paths once a depth-first search, whose own path may be very long, has succeeded. */
final class RunWitnesses {
  /** How many new nodes may be made in the hope of a shorter path than the known nodes have. */
  private static final int MOST_NEW_NODES = 20_000;

  /** A path: its nodes, and the transition out of each but the last. */
  private record Walk(List<Integer> nodes, List<PathTransition> steps) {}

  private final RunGraph runs;
  private final Nodes nodes;
  private final int start;
  private final BitSet dead;
  private final boolean mayRotate;

  RunWitnesses(RunGraph runs, int start, BitSet dead, boolean mayRotate) {
    this.runs = runs;
    this.nodes = runs.nodes;
    this.start = start;
    this.dead = dead;
    this.mayRotate = mayRotate;
  }

  List<PathTransition> pathTo(int node) {
    return shortest(start, Set.of(node)).steps();
  }

  /** A lasso through an accepting arc within a component. With ticks, that arc ends the loop. */
  ZonePath lasso(int source, int label, int target) {
    Walk back = shortest(target, Set.of(source));
    List<PathTransition> loop = new ArrayList<>(back.steps());
    loop.add(runs.step(source, label));
    Walk stem = shortest(start, mayRotate ? new HashSet<>(back.nodes()) : Set.of(target));
    Collections.rotate(loop, -back.nodes().indexOf(stem.nodes().get(stem.steps().size())));
    return new ZonePath(stem.steps(), Trace.End.LOOP, loop, null);
  }

  private Walk shortest(int from, Set<Integer> goals) {
    int limit = nodes.size() + MOST_NEW_NODES;
    Map<Integer, int[]> reachedBy = new HashMap<>(Map.of(from, new int[] {Nodes.NONE, 0}));
    Deque<Integer> queue = new ArrayDeque<>(List.of(from));
    IntList arcs = new IntList();
    while (!goals.contains(queue.element())) {
      ResourceMonitor.poll();
      int node = queue.remove();
      arcs.truncate(0);
      runs.expand(node, arcs);
      for (int arc = 0; arc < arcs.size(); arc += RunGraph.ARC) {
        int next = nodes.find(arcs.get(arc), arcs.get(arc + 1));
        if (next == Nodes.NONE && nodes.size() < limit) {
          next = nodes.add(arcs.get(arc), arcs.get(arc + 1), 0);
        }
        if (next != Nodes.NONE
            && !dead.get(next)
            && reachedBy.putIfAbsent(next, new int[] {node, arcs.get(arc + 2)}) == null) {
          queue.add(next);
        }
      }
    }
    List<Integer> visited = new ArrayList<>(List.of(queue.element()));
    List<PathTransition> steps = new ArrayList<>();
    for (int node = queue.element(); node != from; node = visited.get(visited.size() - 1)) {
      int[] arc = Objects.requireNonNull(reachedBy.get(node));
      visited.add(arc[0]);
      steps.add(runs.step(arc[0], arc[1]));
    }
    Collections.reverse(visited);
    Collections.reverse(steps);
    return new Walk(visited, steps);
  }
}
