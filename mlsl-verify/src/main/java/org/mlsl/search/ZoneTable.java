package org.mlsl.search;

import java.util.Arrays;
import org.mlsl.zone.Subsumption;

/**
 * Stores each zone once, and numbers them from 0. Threads may read it together while none adds.
 * While one adds, others may still {@link #get} the zones that were there before, and their masks.
 */
final class ZoneTable {
  static final int ABSENT = -1;

  private volatile long[][] zones = new long[16][];

  /**
   * Open addressing. Above a zone's number plus one is its hash, which saves reading most zones.
   */
  private long[] slots = new long[32];

  private int size;
  private volatile long[] masks = new long[16];
  private final int dimension;

  ZoneTable(int dimension) {
    this.dimension = dimension;
  }

  private int slot(long[] zone, int hash) {
    int slot = hash & (slots.length - 1);
    while (slots[slot] != 0
        && !(hashOf(slots[slot]) == hash && Arrays.equals(zones[numberOf(slots[slot])], zone))) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private static int hashOf(long entry) {
    return (int) (entry >>> Integer.SIZE);
  }

  private static int numberOf(long entry) {
    return (int) entry - 1;
  }

  int size() {
    return size;
  }

  int find(long[] zone) {
    return numberOf(slots[slot(zone, StateTable.hash(zone))]);
  }

  int intern(long[] zone) {
    int hash = StateTable.hash(zone);
    int slot = slot(zone, hash);
    if (slots[slot] != 0) {
      return numberOf(slots[slot]);
    }
    if (size == zones.length) {
      zones = Arrays.copyOf(zones, IntList.grown(size));
      masks = Arrays.copyOf(masks, zones.length);
    }
    zones[size] = zone.clone();
    masks[size] = Subsumption.mask(zone, dimension);
    slots[slot] = ((long) hash << Integer.SIZE) | ++size;
    if (size > slots.length / 2) {
      long[] old = slots;
      slots = new long[2 * old.length];
      for (long entry : old) {
        if (entry != 0) {
          slots[slot(zones[numberOf(entry)], hashOf(entry))] = entry;
        }
      }
    }
    return size - 1;
  }

  /** The caller must not change it. */
  long[] get(int number) {
    return zones[number];
  }

  /** {@link Subsumption#mask} of a zone. */
  long mask(int number) {
    return masks[number];
  }

  long bytes() {
    return 8L * masks.length
        + 8L * slots.length
        + 8L * zones.length
        + (size == 0 ? 0 : size * (16 + 8L * zones[0].length));
  }
}
