package org.mlsl.simulation;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The next tick at which each automaton needs attention, in a hierarchical timing wheel (Varghese
 * and Lauck, SOSP 1987). An entry lies in the bucket for the highest digit, to base 64, in which
 * its tick differs from the present one. It only ever moves to a lower digit, so its cost is
 * bounded however many entries there are.
 */
final class TimingWheel {
  private static final int DIGIT_BITS = 6;
  private static final int BASE = 1 << DIGIT_BITS;
  private static final int DIGITS = 11;
  private static final int NONE = -1;

  /** By digit, the set of its buckets that are in use. */
  private final long[] used = new long[DIGITS];

  /** By bucket in use, the first of its doubly linked entries. */
  private final int[] heads = new int[DIGITS * BASE];

  // By automaton.
  private final long[] ticks;
  private final int[] buckets;
  private final int[] next;
  private final int[] previous;

  private long now;

  TimingWheel(int automata) {
    ticks = new long[automata];
    buckets = new int[automata];
    next = new int[automata];
    previous = new int[automata];
    clear();
  }

  /** Removes all entries, and goes back to tick 0. */
  void clear() {
    Arrays.fill(used, 0);
    Arrays.fill(buckets, NONE);
    now = 0;
  }

  /** Enters an automaton that has no entry, for a tick after the present one. */
  void add(int automaton, long tick) {
    int digit = (Long.SIZE - 1 - Long.numberOfLeadingZeros(tick ^ now)) / DIGIT_BITS;
    int value = (int) (tick >>> (digit * DIGIT_BITS)) & (BASE - 1);
    int bucket = digit * BASE + value;
    int head = (used[digit] & (1L << value)) == 0 ? NONE : heads[bucket];
    if (head != NONE) {
      previous[head] = automaton;
    }
    ticks[automaton] = tick;
    buckets[automaton] = bucket;
    next[automaton] = head;
    previous[automaton] = NONE;
    heads[bucket] = automaton;
    used[digit] |= 1L << value;
  }

  void remove(int automaton) {
    int bucket = buckets[automaton];
    if (bucket == NONE) {
      return;
    }
    buckets[automaton] = NONE;
    if (next[automaton] != NONE) {
      previous[next[automaton]] = previous[automaton];
    }
    if (previous[automaton] != NONE) {
      next[previous[automaton]] = next[automaton];
    } else if (next[automaton] != NONE) {
      heads[bucket] = next[automaton];
    } else {
      used[bucket / BASE] &= ~(1L << (bucket % BASE));
    }
  }

  /**
   * Goes on to the first entry's tick, but not past the latest; removes and visits its entries, and
   * returns it.
   */
  long advance(long latest, IntConsumer reached) {
    int entry = emptyFirstBucket();
    now = latest;
    for (int other = entry; other != NONE; other = next[other]) {
      now = Math.min(now, ticks[other]);
    }
    while (entry != NONE) {
      int following = next[entry];
      if (ticks[entry] == now) {
        buckets[entry] = NONE;
        reached.accept(entry);
      } else {
        add(entry, ticks[entry]);
      }
      entry = following;
    }
    return now;
  }

  /** Returns the first entry that it held. */
  private int emptyFirstBucket() {
    for (int digit = 0; digit < DIGITS; digit++) {
      if (used[digit] != 0) {
        int value = Long.numberOfTrailingZeros(used[digit]);
        used[digit] &= ~(1L << value);
        return heads[digit * BASE + value];
      }
    }
    return NONE;
  }
}
