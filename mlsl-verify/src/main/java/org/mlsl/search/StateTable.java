package org.mlsl.search;

import java.util.Arrays;

/**
 * Numbers packed discrete states from 0. Threads may read it together while none adds to it. While
 * one adds, others may still {@link #read} and {@link #get} the states that were there before.
 */
final class StateTable {
  static final int ABSENT = -1;

  private final int words;

  private volatile long[] states;

  /** Open addressing; each entry is a state's number plus one. */
  private int[] slots = new int[32];

  private int size;

  StateTable(int words) {
    this.words = words;
    this.states = new long[16 * words];
  }

  static int hash(long[] values) {
    return hash(values, 0, values.length);
  }

  private static int hash(long[] values, int from, int length) {
    long hash = 0;
    for (int i = from; i < from + length; i++) {
      // The products do not wait for each other.
      hash = Long.rotateLeft(hash, 23) + values[i] * 0x9e3779b97f4a7c15L;
    }
    return (int) (((hash ^ (hash >>> 29)) * 0x9e3779b97f4a7c15L) >>> 32);
  }

  int size() {
    return size;
  }

  private int slot(long[] state) {
    int slot = hash(state, 0, words) & (slots.length - 1);
    while (slots[slot] != 0 && !holdsAt(slots[slot] - 1, state)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private boolean holdsAt(int number, long[] state) {
    for (int word = 0; word < words; word++) {
      if (states[number * words + word] != state[word]) {
        return false;
      }
    }
    return true;
  }

  int find(long[] state) {
    return slots[slot(state)] - 1;
  }

  int intern(long[] state) {
    int slot = slot(state);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    if ((size + 1) * words > states.length) {
      states = Arrays.copyOf(states, IntList.grown(states.length));
    }
    System.arraycopy(state, 0, states, size * words, words);
    slots[slot] = ++size;
    if (size > slots.length / 2) {
      rehash();
    }
    return size - 1;
  }

  private void rehash() {
    slots = new int[Integer.highestOneBit(IntList.grown(IntList.grown(slots.length)))];
    for (int number = 0; number < size; number++) {
      int slot = hash(states, number * words, words) & (slots.length - 1);
      while (slots[slot] != 0) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] = number + 1;
    }
  }

  void read(int number, long[] into) {
    System.arraycopy(states, number * words, into, 0, words);
  }

  long[] get(int number) {
    return Arrays.copyOfRange(states, number * words, (number + 1) * words);
  }

  long bytes() {
    return 8L * states.length + 4L * slots.length;
  }
}
