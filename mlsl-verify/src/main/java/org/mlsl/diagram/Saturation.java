package org.mlsl.diagram;

import static org.mlsl.diagram.SetTable.EMPTY;

import java.util.Arrays;
import java.util.List;

/**
 * Closes sets under some relations, the <i>events</i>, from the last level upward, as in Ciardo,
 * Lüttgen and Siminiceanu (2001). Each node is closed under all events that begin at its level or
 * below before it is stored, so the diagrams on the way stay small.
 */
public final class Saturation {
  /** In the cache, in place of a relation. No image under the empty relation is ever asked for. */
  private static final int CLOSURE = 0;

  private final SetTable sets;
  private final OperationCache cache;

  /** By level, the union of the events that begin there. */
  private final RelationNode[] events;

  private final Children[] making;

  /** The children of the node in the making at one level. */
  private static final class Children {
    final int[] byValue;
    final int[] values;
    final int[] arcs;
    final int[] pending;
    final boolean[] isPending;
    int count;

    Children(int size) {
      byValue = new int[size];
      values = new int[size];
      arcs = new int[2 * size];
      pending = new int[size];
      isPending = new boolean[size];
    }
  }

  /** With no events, it gives plain images. */
  public Saturation(SetTable sets, RelationTable relations, List<RelationNode> given) {
    this.sets = sets;
    this.cache = sets.newCache();
    this.events = new RelationNode[sets.sizes.length];
    this.making = new Children[events.length];
    Arrays.fill(events, RelationNode.NONE);
    Arrays.setAll(making, level -> new Children(sets.sizes[level]));
    given.forEach(event -> add(event, relations));
  }

  /** A union may be the identity at its level, and then begins further down. */
  private void add(RelationNode event, RelationTable relations) {
    if (event.level < events.length) {
      RelationNode union = relations.union(events[event.level], event);
      events[event.level] = union.level == event.level ? union : RelationNode.NONE;
      if (union.level != event.level) {
        add(union, relations);
      }
    }
  }

  /** All that the events lead to from a set, in any number of steps. */
  public int closure(int set) {
    return closure(set, 0);
  }

  private int closure(int node, int level) {
    int result = node <= SetTable.END ? node : cache.get(node, CLOSURE);
    if (result == OperationCache.MISSING) {
      int[] arcs = sets.nodes.arcs(node);
      for (int i = 0; i < arcs.length; i += 2) {
        join(level, arcs[i], closure(arcs[i + 1], level + 1));
      }
      result = finish(level);
      cache.put(node, CLOSURE, result);
    }
    return result;
  }

  /** The closure of the image of a set that is closed. */
  public int image(int set, RelationNode relation) {
    return set == EMPTY || relation.isNone() ? EMPTY : image(set, relation, 0);
  }

  private int image(int node, RelationNode relation, int level) {
    if (relation.isIdentity()) {
      return node;
    }
    int result = cache.get(node, relation.number);
    return result != OperationCache.MISSING ? result : newImage(node, relation, level);
  }

  private int newImage(int node, RelationNode relation, int level) {
    int[] arcs = sets.nodes.arcs(node);
    for (int i = 0; i < arcs.length; i += 2) {
      if (relation.level > level) {
        join(level, arcs[i], image(arcs[i + 1], relation, level + 1));
        continue;
      }
      for (int arc = relation.starts[arcs[i]]; arc < relation.starts[arcs[i] + 1]; arc++) {
        join(level, relation.targets[arc], image(arcs[i + 1], relation.children[arc], level + 1));
      }
    }
    int result = finish(level);
    cache.put(node, relation.number, result);
    return result;
  }

  /** Adds to the child of a value, and tells whether that grew. */
  private boolean join(int level, int value, int child) {
    Children children = making[level];
    int old = children.byValue[value];
    if (child == EMPTY || child == old) {
      return false;
    } else if (old == EMPTY) {
      children.values[children.count++] = value;
    }
    children.byValue[value] = sets.union(old, child, level + 1);
    return children.byValue[value] != old;
  }

  private int finish(int level) {
    Children children = making[level];
    if (!events[level].isNone()) {
      saturate(level, children, events[level]);
    }
    Arrays.sort(children.values, 0, children.count);
    int length = 0;
    for (int i = 0; i < children.count; i++) {
      int value = children.values[i];
      children.arcs[length++] = value;
      children.arcs[length++] = children.byValue[value];
      children.byValue[value] = EMPTY;
    }
    children.count = 0;
    return sets.node(children.arcs, length);
  }

  private void saturate(int level, Children children, RelationNode event) {
    int[] queue = children.pending;
    int waiting = children.count;
    for (int i = 0; i < waiting; i++) {
      queue[i] = children.values[i];
      children.isPending[queue[i]] = true;
    }
    for (int head = 0; waiting > 0; ) {
      int value = queue[head];
      head = head + 1 == queue.length ? 0 : head + 1;
      waiting--;
      children.isPending[value] = false;
      for (int arc = event.starts[value]; arc < event.starts[value + 1]; arc++) {
        int target = event.targets[arc];
        if (join(level, target, image(children.byValue[value], event.children[arc], level + 1))
            && !children.isPending[target]) {
          children.isPending[target] = true;
          queue[(head + waiting++) % queue.length] = target;
        }
      }
    }
  }
}
