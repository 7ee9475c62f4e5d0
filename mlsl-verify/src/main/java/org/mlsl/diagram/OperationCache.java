package org.mlsl.diagram;

/** Results of an operation on a node and a second number. A new entry replaces one in its place. */
final class OperationCache {
  static final int MISSING = -1;

  /** Padded, so that no entry straddles two lines of the processor's cache. */
  private static final int ENTRY = 4;

  private int[] entries = new int[ENTRY << 10];
  private int mask = (1 << 10) - 1;

  private int place(int node, int other) {
    long mixed = (((long) node << 32) + other) * 0x9E3779B97F4A7C15L;
    return ((int) (mixed >>> 36) & mask) * ENTRY;
  }

  /** The node is never {@link SetTable#EMPTY}, which marks a free place. */
  int get(int node, int other) {
    int at = place(node, other);
    return entries[at] == node && entries[at + 1] == other ? entries[at + 2] : MISSING;
  }

  void put(int node, int other, int result) {
    int at = place(node, other);
    entries[at] = node;
    entries[at + 1] = other;
    entries[at + 2] = result;
  }

  /** The capacity is a power of two. */
  void resize(int capacity) {
    int[] old = entries;
    entries = new int[capacity * ENTRY];
    mask = capacity - 1;
    for (int at = 0; at < old.length; at += ENTRY) {
      if (old[at] != SetTable.EMPTY) {
        put(old[at], old[at + 1], old[at + 2]);
      }
    }
  }

  /** Drops the entries that speak of a node which is gone. */
  void retain(boolean[] live, boolean otherIsNode) {
    for (int at = 0; at < entries.length; at += ENTRY) {
      if (!live[entries[at]] || !live[entries[at + 2]] || (otherIsNode && !live[entries[at + 1]])) {
        entries[at] = SetTable.EMPTY;
      }
    }
  }

  long bytes() {
    return (long) Integer.BYTES * entries.length;
  }
}
