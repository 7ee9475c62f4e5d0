package org.mlsl.diagram;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mlsl.limit.ResourceMonitor;

/**
 * Sets of vectors as quasi-reduced diagrams, with one level for each component and level 0 at the
 * root. A set is the number of its root, so equal sets have equal numbers. For one thread.
 */
public final class SetTable {
  /** The empty set. */
  public static final int EMPTY = 0;

  /** Below the last level. */
  static final int END = 1;

  private static final int ARCS_BETWEEN_REPORTS = 1 << 15;
  private static final long WORK_OF_AN_ARC = 30;
  private static final int MOST_CACHE_ENTRIES = 1 << 23;
  private static final int FEWEST_NODES_TO_COLLECT = 1 << 20;

  final NodeTable nodes = new NodeTable();
  final int[] sizes;

  private final ResourceMonitor monitor;
  private final OperationCache unions = new OperationCache();
  private final OperationCache differences = new OperationCache();
  private final List<OperationCache> images = new ArrayList<>();
  private final List<Integer> kept = new ArrayList<>();

  /** By level, room for the arcs of the node in the making. */
  private final int[][] merged;

  private int cacheEntries;
  private int collectAt = FEWEST_NODES_TO_COLLECT;
  private int arcsVisited;
  private int nodesCounted;

  /** The values at a level count from 0, up to below its size. */
  public SetTable(int[] sizes, ResourceMonitor monitor) {
    this.sizes = sizes.clone();
    this.monitor = monitor;
    this.merged = new int[sizes.length][];
    for (int level = 0; level < sizes.length; level++) {
      merged[level] = new int[2 * sizes[level]];
    }
  }

  /** The set of one vector. */
  public int of(int[] vector) {
    int node = END;
    for (int level = vector.length - 1; level >= 0; level--) {
      node = nodes.node(new int[] {vector[level], node}, 2);
    }
    return node;
  }

  /** The vectors of either set. */
  public int union(int left, int right) {
    return union(left, right, 0);
  }

  int union(int left, int right, int level) {
    if (left == right || right == EMPTY) {
      return left;
    }
    return left == EMPTY ? right : merge(Math.min(left, right), Math.max(left, right), level);
  }

  private int merge(int left, int right, int level) {
    int result = unions.get(left, right);
    if (result != OperationCache.MISSING) {
      return result;
    }
    int[] one = nodes.arcs(left);
    int[] other = nodes.arcs(right);
    int[] arcs = merged[level];
    int length = 0;
    int i = 0;
    int j = 0;
    while (i < one.length && j < other.length) {
      if (one[i] == other[j]) {
        arcs[length++] = one[i];
        arcs[length++] = union(one[i + 1], other[j + 1], level + 1);
        i += 2;
        j += 2;
      } else if (one[i] < other[j]) {
        arcs[length++] = one[i++];
        arcs[length++] = one[i++];
      } else {
        arcs[length++] = other[j++];
        arcs[length++] = other[j++];
      }
    }
    while (i < one.length) {
      arcs[length++] = one[i++];
    }
    while (j < other.length) {
      arcs[length++] = other[j++];
    }
    result = node(arcs, length);
    unions.put(left, right, result);
    return result;
  }

  /** The vectors of the left set that the right one lacks. */
  public int difference(int left, int right) {
    return difference(left, right, 0);
  }

  private int difference(int left, int right, int level) {
    if (left == EMPTY || left == right || right == EMPTY) {
      return left == right ? EMPTY : left;
    }
    int result = differences.get(left, right);
    if (result != OperationCache.MISSING) {
      return result;
    }
    int[] one = nodes.arcs(left);
    int[] other = nodes.arcs(right);
    int[] arcs = merged[level];
    int length = 0;
    for (int i = 0, j = 0; i < one.length; i += 2) {
      while (j < other.length && other[j] < one[i]) {
        j += 2;
      }
      boolean shared = j < other.length && other[j] == one[i];
      int child = shared ? difference(one[i + 1], other[j + 1], level + 1) : one[i + 1];
      if (child != EMPTY) {
        arcs[length++] = one[i];
        arcs[length++] = child;
      }
    }
    result = node(arcs, length);
    differences.put(left, right, result);
    return result;
  }

  /** The part of a set below a value of its first level. */
  int child(int set, int value) {
    int[] arcs = nodes.arcs(set);
    for (int i = 0; i < arcs.length && arcs[i] <= value; i += 2) {
      if (arcs[i] == value) {
        return arcs[i + 1];
      }
    }
    return EMPTY;
  }

  /** Tells whether a set has a vector. */
  public boolean contains(int set, int[] vector) {
    int node = set;
    for (int value : vector) {
      node = child(node, value);
    }
    return node != EMPTY;
  }

  /** The least vector of a set that is not empty. */
  public int[] first(int set) {
    int[] vector = new int[sizes.length];
    int node = set;
    for (int level = 0; level < vector.length; level++) {
      vector[level] = nodes.arcs(node)[0];
      node = nodes.arcs(node)[1];
    }
    return vector;
  }

  /** The number of vectors in a set. */
  public BigInteger count(int set) {
    return count(set, new HashMap<>(Map.of(EMPTY, BigInteger.ZERO, END, BigInteger.ONE)));
  }

  private BigInteger count(int node, Map<Integer, BigInteger> known) {
    BigInteger count = known.get(node);
    if (count == null) {
      count = BigInteger.ZERO;
      for (int i = 1; i < nodes.arcs(node).length; i += 2) {
        count = count.add(count(nodes.arcs(node)[i], known));
      }
      known.put(node, count);
    }
    return count;
  }

  /** Returns the set, which from now on outlives every {@link #collect}. */
  public int keep(int set) {
    kept.add(set);
    return set;
  }

  /** May free every set that is neither kept nor given here. */
  public void collect(int... inUse) {
    if (nodes.size() < collectAt) {
      return;
    }
    report();
    List<Integer> roots = new ArrayList<>(kept);
    for (int set : inUse) {
      roots.add(set);
    }
    boolean[] live = nodes.retain(roots);
    unions.retain(live, true);
    differences.retain(live, true);
    images.forEach(cache -> cache.retain(live, false));
    nodesCounted = nodes.size();
    collectAt = Math.max(collectAt, 2 * nodes.size());
  }

  /** Lets {@link #collect} act on small tables too. */
  void collectFrom(int size) {
    collectAt = size;
  }

  OperationCache newCache() {
    images.add(new OperationCache());
    cacheEntries = 0;
    return images.get(images.size() - 1);
  }

  int node(int[] arcs, int length) {
    arcsVisited += 2 + length / 2;
    if (arcsVisited >= ARCS_BETWEEN_REPORTS) {
      report();
    }
    return nodes.node(arcs, length);
  }

  /** Tells the monitor of the work done and the memory held. */
  public void report() {
    int wanted = Math.min(MOST_CACHE_ENTRIES, nodes.capacity());
    monitor.hold(nodes.bytes() + unions.bytes() * (2 + images.size()));
    if (cacheEntries != wanted) {
      cacheEntries = wanted;
      unions.resize(2 * wanted);
      differences.resize(wanted / 4);
      images.forEach(cache -> cache.resize(wanted));
    }
    monitor.count(nodes.size() - nodesCounted, 0);
    nodesCounted = nodes.size();
    long work = WORK_OF_AN_ARC * arcsVisited;
    arcsVisited = 0;
    monitor.work(work);
  }
}
