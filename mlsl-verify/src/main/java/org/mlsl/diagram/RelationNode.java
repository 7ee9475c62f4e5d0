package org.mlsl.diagram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A relation between vectors, as a diagram whose arcs take one value to another. It leaves the
 * levels that it skips as they are. A <i>condition</i> is a relation that changes nothing, and so
 * stands for a set. {@link RelationTable} makes each node once.
 */
public final class RelationNode {
  private static final int BELOW_ALL = Integer.MAX_VALUE;

  /** The empty relation, and the condition false. */
  public static final RelationNode NONE = terminal(0);

  /** The identity, and the condition true. */
  public static final RelationNode IDENTITY = terminal(1);

  final int number;
  final int level;

  /** The arcs from value v are those from {@code starts[v]} to before {@code starts[v + 1]}. */
  final int[] starts;

  final int[] targets;
  final RelationNode[] children;

  RelationNode(int number, int level, int[] starts, int[] targets, RelationNode[] children) {
    this.number = number;
    this.level = level;
    this.starts = starts;
    this.targets = targets;
    this.children = children;
  }

  private static RelationNode terminal(int number) {
    return new RelationNode(number, BELOW_ALL, new int[0], new int[0], new RelationNode[0]);
  }

  /** Tells whether it is {@link #NONE}. */
  public boolean isNone() {
    return number == 0;
  }

  /** Tells whether it is {@link #IDENTITY}. */
  public boolean isIdentity() {
    return number == 1;
  }

  /** The level of its root; that of {@link #NONE} and {@link #IDENTITY} is below all. */
  public int level() {
    return level;
  }

  /** An arc of the root. */
  public record Arc(int source, int target, RelationNode child) {}

  /** The arcs of the root, by rising source. */
  public List<Arc> arcs() {
    List<Arc> arcs = new ArrayList<>();
    for (int source = 0; source + 1 < starts.length; source++) {
      for (int arc = starts[source]; arc < starts[source + 1]; arc++) {
        arcs.add(new Arc(source, targets[arc], children[arc]));
      }
    }
    return arcs;
  }

  /** The key under which equal nodes meet. */
  static final class Shape {
    private final RelationNode node;
    private final int hash;

    Shape(RelationNode node) {
      int sum = 31 * Arrays.hashCode(node.starts) + Arrays.hashCode(node.targets) + node.level;
      for (RelationNode child : node.children) {
        sum = 1_000_003 * sum + child.number;
      }
      this.node = node;
      this.hash = sum;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Shape shape
          && node.level == shape.node.level
          && Arrays.equals(node.starts, shape.node.starts)
          && Arrays.equals(node.targets, shape.node.targets)
          && Arrays.equals(node.children, shape.node.children);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }
}
