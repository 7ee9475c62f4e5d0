package org.mlsl.diagram;

import static org.mlsl.diagram.RelationNode.IDENTITY;
import static org.mlsl.diagram.RelationNode.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.mlsl.limit.ResourceMonitor;

/** Makes and combines relations between vectors. For one thread. */
public final class RelationTable {
  private static final long WORK_OF_AN_ARC = 30;
  private static final int BYTES_OF_AN_ARC = 16;

  private final int[] sizes;
  private final ResourceMonitor monitor;
  private final Map<RelationNode.Shape, RelationNode> nodes = new HashMap<>();
  private final List<RelationNode> byNumber = new ArrayList<>(List.of(NONE, IDENTITY));
  private final OperationCache unions = new OperationCache();
  private final OperationCache compositions = new OperationCache();
  private final Map<RelationNode, RelationNode> domains = new HashMap<>();
  private final Map<Integer, RelationNode> identities = new HashMap<>();
  private long bytes;

  /** The values at a level count from 0, up to below its size. */
  public RelationTable(int[] sizes, ResourceMonitor monitor) {
    this.sizes = sizes.clone();
    this.monitor = monitor;
  }

  /** The arcs of a node in the making, which are added by rising source. */
  private final class Arcs {
    private final int level;
    private final int[] starts;
    private int[] targets;
    private RelationNode[] children;
    private int source;
    private int length;

    Arcs(int level) {
      this.level = level;
      this.starts = new int[sizes[level] + 1];
      this.targets = new int[sizes[level]];
      this.children = new RelationNode[sizes[level]];
    }

    void add(int from, int to, RelationNode child) {
      if (child.isNone()) {
        return;
      }
      advance(from);
      int at = length;
      while (at > starts[from] && targets[at - 1] >= to) {
        at--;
      }
      if (at < length && targets[at] == to) {
        children[at] = union(children[at], child);
        return;
      } else if (length == targets.length) {
        targets = Arrays.copyOf(targets, 2 * length);
        children = Arrays.copyOf(children, 2 * length);
      }
      for (int i = length++; i > at; i--) {
        targets[i] = targets[i - 1];
        children[i] = children[i - 1];
      }
      targets[at] = to;
      children[at] = child;
    }

    private void advance(int to) {
      while (source < to) {
        starts[++source] = length;
      }
    }

    RelationNode node() {
      advance(sizes[level]);
      monitor.work(WORK_OF_AN_ARC * (sizes[level] + length + 10L));
      boolean skips = length == sizes[level];
      for (int i = 0; skips && i < length; i++) {
        skips = starts[i] == i && targets[i] == i && children[i].number == children[0].number;
      }
      if (length == 0 || skips) {
        return length == 0 ? NONE : children[0];
      }
      RelationNode made =
          new RelationNode(
              byNumber.size(),
              level,
              starts,
              Arrays.copyOf(targets, length),
              Arrays.copyOf(children, length));
      RelationNode known = nodes.putIfAbsent(new RelationNode.Shape(made), made);
      return known == null ? added(made) : known;
    }
  }

  private RelationNode added(RelationNode node) {
    byNumber.add(node);
    bytes += (long) BYTES_OF_AN_ARC * (node.starts.length + node.targets.length + 10);
    monitor.hold(bytes);
    if (Integer.bitCount(byNumber.size()) == 1 && byNumber.size() >= 1 << 8) {
      unions.resize(8 * Math.min(byNumber.size(), 1 << 20));
      compositions.resize(8 * Math.min(byNumber.size(), 1 << 20));
    }
    return node;
  }

  /** The relation that keeps the value of a level, and goes on by it on the levels below. */
  public RelationNode branch(int level, IntFunction<RelationNode> children) {
    Arcs arcs = new Arcs(level);
    for (int value = 0; value < sizes[level]; value++) {
      arcs.add(value, value, children.apply(value));
    }
    return arcs.node();
  }

  /**
   * The relation of some rows, which leaves all other levels alone.
   *
   * @param levels rising
   * @param rows each with the value before and the value after, for each of the levels in turn
   */
  public RelationNode of(int[] levels, List<int[]> rows) {
    List<int[]> sorted = new ArrayList<>(rows);
    sorted.sort(Arrays::compare);
    return sorted.isEmpty() ? NONE : of(levels, sorted, 0);
  }

  private RelationNode of(int[] levels, List<int[]> rows, int depth) {
    if (depth == levels.length) {
      return IDENTITY;
    }
    Arcs arcs = new Arcs(levels[depth]);
    int end = 0;
    for (int start = 0; start < rows.size(); start = end) {
      int from = rows.get(start)[2 * depth];
      int to = rows.get(start)[2 * depth + 1];
      while (end < rows.size()
          && rows.get(end)[2 * depth] == from
          && rows.get(end)[2 * depth + 1] == to) {
        end++;
      }
      arcs.add(from, to, of(levels, rows.subList(start, end), depth + 1));
    }
    return arcs.node();
  }

  /** The same relation with a node at a level that it may skip. */
  private RelationNode at(int level, RelationNode relation) {
    if (relation.level == level) {
      return relation;
    }
    RelationNode identity = identities.computeIfAbsent(level, this::identity);
    RelationNode[] children = new RelationNode[sizes[level]];
    Arrays.fill(children, relation);
    return new RelationNode(-1, level, identity.starts, identity.targets, children);
  }

  private RelationNode identity(int level) {
    int[] values = new int[sizes[level] + 1];
    Arrays.setAll(values, value -> value);
    return new RelationNode(-1, level, values, values, NONE.children);
  }

  /** Of conditions, this is their disjunction. */
  public RelationNode union(RelationNode left, RelationNode right) {
    if (left.isNone() || right.isNone() || left.number == right.number) {
      return left.isNone() ? right : left;
    }
    int known = unions.get(left.number, right.number);
    if (known != OperationCache.MISSING) {
      return byNumber.get(known);
    }
    Arcs arcs = new Arcs(Math.min(left.level, right.level));
    RelationNode one = at(arcs.level, left);
    RelationNode other = at(arcs.level, right);
    for (int from = 0; from < sizes[arcs.level]; from++) {
      for (int i = one.starts[from]; i < one.starts[from + 1]; i++) {
        arcs.add(from, one.targets[i], one.children[i]);
      }
      for (int i = other.starts[from]; i < other.starts[from + 1]; i++) {
        arcs.add(from, other.targets[i], other.children[i]);
      }
    }
    RelationNode union = arcs.node();
    unions.put(left.number, right.number, union.number);
    return union;
  }

  /** One relation and then the other. Of conditions, this is their conjunction. */
  public RelationNode compose(RelationNode first, RelationNode second) {
    if (first.isNone() || second.isIdentity()) {
      return first;
    } else if (second.isNone() || first.isIdentity()) {
      return second;
    }
    int known = compositions.get(first.number, second.number);
    if (known != OperationCache.MISSING) {
      return byNumber.get(known);
    }
    Arcs arcs = new Arcs(Math.min(first.level, second.level));
    RelationNode one = at(arcs.level, first);
    RelationNode other = at(arcs.level, second);
    for (int from = 0; from < sizes[arcs.level]; from++) {
      for (int i = one.starts[from]; i < one.starts[from + 1]; i++) {
        int middle = one.targets[i];
        for (int j = other.starts[middle]; j < other.starts[middle + 1]; j++) {
          arcs.add(from, other.targets[j], compose(one.children[i], other.children[j]));
        }
      }
    }
    RelationNode composition = arcs.node();
    compositions.put(first.number, second.number, composition.number);
    return composition;
  }

  /** The condition that a relation leads somewhere. */
  public RelationNode domain(RelationNode relation) {
    RelationNode domain = relation.children.length == 0 ? relation : domains.get(relation);
    if (domain == null) {
      Arcs arcs = new Arcs(relation.level);
      for (int from = 0; from < sizes[relation.level]; from++) {
        for (int i = relation.starts[from]; i < relation.starts[from + 1]; i++) {
          arcs.add(from, from, domain(relation.children[i]));
        }
      }
      domain = arcs.node();
      domains.put(relation, domain);
    }
    return domain;
  }

  /** The condition that another holds for some values of all levels from one on. */
  public RelationNode existsFrom(int level, RelationNode condition) {
    return existsFrom(level, condition, new HashMap<>());
  }

  private RelationNode existsFrom(
      int level, RelationNode condition, Map<RelationNode, RelationNode> known) {
    if (condition.level >= level) {
      return condition.isNone() ? NONE : IDENTITY;
    }
    RelationNode result = known.get(condition);
    if (result == null) {
      int[] starts = condition.starts;
      result =
          branch(
              condition.level,
              value ->
                  starts[value] == starts[value + 1]
                      ? NONE
                      : existsFrom(level, condition.children[starts[value]], known));
      known.put(condition, result);
    }
    return result;
  }
}
