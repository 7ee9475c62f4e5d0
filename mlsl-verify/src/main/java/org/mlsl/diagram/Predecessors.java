package org.mlsl.diagram;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.mlsl.limit.ResourceMonitor;

/** Finds the vectors of a set that a relation takes to one vector, without making any node. */
public final class Predecessors {
  private final SetTable sets;
  private final int[] target;
  private final int[] source;
  private final Predicate<int[]> wanted;

  /** The pairs of a set's node and a relation's from which no path leads to the last level. */
  private final Set<Long> dead = new HashSet<>();

  private long paths;

  private Predecessors(SetTable sets, int[] target, Predicate<int[]> wanted) {
    this.sets = sets;
    this.target = target;
    this.source = new int[target.length];
    this.wanted = wanted;
  }

  /** The least such vector that passes a test, which must not keep the array that it is shown. */
  public static Optional<int[]> first(
      SetTable sets, int set, RelationNode relation, int[] target, Predicate<int[]> wanted) {
    ResourceMonitor.poll();
    Predecessors search = new Predecessors(sets, target, wanted);
    return search.finds(set, relation, 0) ? Optional.of(search.source) : Optional.empty();
  }

  private boolean finds(int node, RelationNode relation, int level) {
    if (node == SetTable.EMPTY || relation.isNone()) {
      return false;
    } else if (level == target.length) {
      paths++;
      return wanted.test(source);
    } else if (relation.level > level) {
      source[level] = target[level];
      return finds(sets.child(node, target[level]), relation, level + 1);
    }
    long pair = ((long) node << 32) + relation.number;
    if (dead.contains(pair)) {
      return false;
    }
    long before = paths;
    int[] arcs = sets.nodes.arcs(node);
    for (int i = 0; i < arcs.length; i += 2) {
      for (int arc = relation.starts[arcs[i]]; arc < relation.starts[arcs[i] + 1]; arc++) {
        source[level] = arcs[i];
        if (relation.targets[arc] == target[level]
            && finds(arcs[i + 1], relation.children[arc], level + 1)) {
          return true;
        }
      }
    }
    if (paths == before) {
      dead.add(pair);
    }
    return false;
  }
}
