package org.mlsl.search;

import java.util.Arrays;

/** Stores each zone once, and numbers them from 0. Threads may read it together while none adds. */
final class ZoneTable {
  static final int ABSENT = -1;

  private long[][] zones = new long[16][];
  private int[] slots = new int[32];
  private int size;

  private int slot(long[] zone) {
    int slot = StateTable.hash(zone, 0, zone.length) & (slots.length - 1);
    while (slots[slot] != 0 && !Arrays.equals(zones[slots[slot] - 1], zone)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  int find(long[] zone) {
    return slots[slot(zone)] - 1;
  }

  int intern(long[] zone) {
    int slot = slot(zone);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    if (size == zones.length) {
      zones = Arrays.copyOf(zones, IntList.grown(size));
    }
    zones[size] = zone.clone();
    slots[slot] = ++size;
    if (size > slots.length / 2) {
      slots = new int[2 * slots.length];
      for (int number = 0; number < size; number++) {
        slots[slot(zones[number])] = number + 1;
      }
    }
    return size - 1;
  }

  /** The caller must not change it. */
  long[] get(int number) {
    return zones[number];
  }

  long bytes() {
    return 4L * slots.length
        + 8L * zones.length
        + (size == 0 ? 0 : size * (16 + 8L * zones[0].length));
  }
}
