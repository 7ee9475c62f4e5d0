package org.mlsl.search;

import java.util.Arrays;
import org.mlsl.zone.Subsumption;

/**
 * For each discrete state, the list of its nodes, oldest first. Walking a list is bound by memory,
 * so its entries lie side by side, with all that a quick test of subsumption needs.
 */
final class NodeLists {
  // An entry.
  private static final int MASK = 0;
  private static final int NEEDS = 1;
  private static final int NODE_AND_ZONE = 2;
  private static final int WORDS = 3;

  // A list, in numbers of entries.
  private static final int START = 0;
  private static final int END = 1;
  private static final int END_OF_ROOM = 2;
  private static final int FIELDS = 3;

  private final IntList lists = new IntList();
  private long[] entries = new long[16 * WORDS];
  private int used;

  /** By the logarithm of their room, the places that lists have outgrown. */
  private final IntList[] free = new IntList[Integer.SIZE];

  NodeLists() {
    Arrays.setAll(free, unused -> new IntList());
  }

  int size() {
    return lists.size() / FIELDS;
  }

  /** Adds an empty list, with room for one entry. */
  void addList() {
    int start = allocate(1);
    lists.add(start);
    lists.add(start);
    lists.add(start + 1);
  }

  /** The first entry of a list. Entries keep their numbers only until the list changes. */
  int start(int list) {
    return lists.get(FIELDS * list + START);
  }

  /** One past the last entry of a list. */
  int end(int list) {
    return lists.get(FIELDS * list + END);
  }

  void add(int list, int node, int zone, long mask, long needs) {
    if (end(list) == lists.get(FIELDS * list + END_OF_ROOM)) {
      grow(list);
    }
    int entry = end(list);
    entries[WORDS * entry + MASK] = mask;
    entries[WORDS * entry + NEEDS] = needs;
    entries[WORDS * entry + NODE_AND_ZONE] = ((long) node << Integer.SIZE) | zone;
    truncate(list, entry + 1);
  }

  private void grow(int list) {
    int length = end(list) - start(list);
    int start = allocate(2 * length);
    System.arraycopy(entries, WORDS * start(list), entries, WORDS * start, WORDS * length);
    free[Integer.numberOfTrailingZeros(length)].add(start(list));
    lists.set(FIELDS * list + START, start);
    lists.set(FIELDS * list + END, start + length);
    lists.set(FIELDS * list + END_OF_ROOM, start + 2 * length);
  }

  private int allocate(int count) {
    IntList blocks = free[Integer.numberOfTrailingZeros(count)];
    if (blocks.size() > 0) {
      return blocks.pop();
    }
    while ((long) WORDS * (used + count) > entries.length) {
      growEntries();
    }
    used += count;
    return used - count;
  }

  private void growEntries() {
    entries = Arrays.copyOf(entries, IntList.grown(entries.length));
  }

  void copy(int from, int to) {
    for (int word = 0; word < WORDS; word++) {
      entries[WORDS * to + word] = entries[WORDS * from + word];
    }
  }

  void truncate(int list, int end) {
    lists.set(FIELDS * list + END, end);
  }

  int node(int entry) {
    return (int) (entries[WORDS * entry + NODE_AND_ZONE] >>> Integer.SIZE);
  }

  int zone(int entry) {
    return (int) entries[WORDS * entry + NODE_AND_ZONE];
  }

  /** {@link Subsumption#mask} of the zone. */
  long mask(int entry) {
    return entries[WORDS * entry + MASK];
  }

  /** {@link Subsumption#needs} of the zone, or 0. */
  long needs(int entry) {
    return entries[WORDS * entry + NEEDS];
  }

  long bytes() {
    long bytes = lists.bytes() + 8L * entries.length;
    for (IntList blocks : free) {
      bytes += blocks.bytes();
    }
    return bytes;
  }
}
