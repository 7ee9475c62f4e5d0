package org.mlsl.diagram;

import java.util.Arrays;
import org.mlsl.limit.ResourceMonitor;

/**
 * Stores each node of the diagrams of sets once. A node is its arcs: value and child in turn, by
 * rising value. No level is skipped, so the children tell the level.
 */
final class NodeTable {
  private static final int[] NO_ARCS = {};
  private static final int FIRST = 2;
  private static final int BYTES_OF_A_NODE = 32;

  private int[][] arcs = new int[1 << 10][];
  private int[] hashes = new int[1 << 10];
  private int[] places = new int[1 << 11];

  /** No number below this is free. */
  private int next = FIRST;

  private int size;
  private long arcBytes;

  NodeTable() {
    Arrays.fill(arcs, NO_ARCS);
  }

  int[] arcs(int node) {
    return arcs[node];
  }

  int size() {
    return size;
  }

  /** Every node's number is below this. */
  int capacity() {
    return arcs.length;
  }

  long bytes() {
    return arcBytes + (long) BYTES_OF_A_NODE * arcs.length;
  }

  /** The node whose arcs are the start of an array. */
  int node(int[] given, int length) {
    if (length == 0) {
      return SetTable.EMPTY;
    }
    int hash = 0;
    for (int i = 0; i < length; i += 2) {
      hash = (hash + given[i] * 0x632BE5AB + given[i + 1]) * 0x9E3779B1;
      hash ^= hash >>> 15;
    }
    int mask = places.length - 1;
    for (int at = hash & mask; places[at] != 0; at = (at + 1) & mask) {
      int node = places[at];
      if (hashes[node] == hash
          && Arrays.equals(arcs[node], 0, arcs[node].length, given, 0, length)) {
        return node;
      }
    }
    return add(Arrays.copyOf(given, length), hash);
  }

  private int add(int[] copy, int hash) {
    if (size + FIRST == arcs.length) {
      grow();
    }
    while (arcs[next].length > 0) {
      next++;
    }
    arcs[next] = copy;
    hashes[next] = hash;
    enter(next);
    size++;
    arcBytes += (long) Integer.BYTES * copy.length;
    return next;
  }

  private void grow() {
    int old = arcs.length;
    if (old >= 1 << 28) {
      throw new ResourceMonitor.Exhausted("the decision diagrams have too many nodes");
    }
    arcs = Arrays.copyOf(arcs, 2 * old);
    Arrays.fill(arcs, old, arcs.length, NO_ARCS);
    hashes = Arrays.copyOf(hashes, arcs.length);
    places = new int[2 * arcs.length];
    for (int node = FIRST; node < old; node++) {
      enter(node);
    }
  }

  private void enter(int node) {
    int at = hashes[node] & (places.length - 1);
    while (places[at] != 0) {
      at = (at + 1) & (places.length - 1);
    }
    places[at] = node;
  }

  /** Frees all that the roots do not lead to, and returns by number which nodes are left. */
  boolean[] retain(Iterable<Integer> roots) {
    boolean[] live = new boolean[arcs.length];
    live[SetTable.EMPTY] = true;
    live[SetTable.END] = true;
    roots.forEach(root -> mark(root, live));
    Arrays.fill(places, 0);
    size = 0;
    arcBytes = 0;
    next = FIRST;
    for (int node = FIRST; node < arcs.length; node++) {
      if (live[node]) {
        enter(node);
        size++;
        arcBytes += (long) Integer.BYTES * arcs[node].length;
      } else {
        arcs[node] = NO_ARCS;
      }
    }
    return live;
  }

  private void mark(int node, boolean[] live) {
    if (!live[node]) {
      live[node] = true;
      for (int i = 1; i < arcs[node].length; i += 2) {
        mark(arcs[node][i], live);
      }
    }
  }
}
