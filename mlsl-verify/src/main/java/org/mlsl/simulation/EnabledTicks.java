package org.mlsl.simulation;

import java.util.Arrays;
import java.util.SplittableRandom;

/** The ticks at which an automaton is enabled, as spans that are in order and apart. */
final class EnabledTicks {
  /** Past every time bound, and small enough to add to any tick. */
  private static final double LONGEST_DELAY = 0x1p31 * TimedState.TICKS;

  private long[] firsts = new long[4];
  private long[] lasts = new long[4];
  private int spans;

  void clear() {
    spans = 0;
  }

  boolean isEmpty() {
    return spans == 0;
  }

  boolean isEndless() {
    return lasts[spans - 1] == TimedState.NEVER;
  }

  /** Adds the ticks from one to another, both included. */
  void add(long from, long to) {
    long first = from;
    long last = to;
    int kept = 0;
    for (int i = 0; i < spans; i++) {
      if (lasts[i] < from || firsts[i] > to) {
        firsts[kept] = firsts[i];
        lasts[kept++] = lasts[i];
      } else {
        first = Math.min(first, firsts[i]);
        last = Math.max(last, lasts[i]);
      }
    }
    if (kept == firsts.length) {
      firsts = Arrays.copyOf(firsts, 2 * kept);
      lasts = Arrays.copyOf(lasts, 2 * kept);
    }
    spans = kept + 1;
    for (; kept > 0 && firsts[kept - 1] > first; kept--) {
      firsts[kept] = firsts[kept - 1];
      lasts[kept] = lasts[kept - 1];
    }
    firsts[kept] = first;
    lasts[kept] = last;
  }

  /** Any tick of a window that has an end, each as likely as the others. */
  long uniform(SplittableRandom random) {
    long ticks = 0;
    for (int i = 0; i < spans; i++) {
      ticks += lasts[i] - firsts[i] + 1;
    }
    return tick(ticks == 1 ? 0 : random.nextLong(ticks));
  }

  /**
   * The tick after an exponential delay that runs only within the window, or never if that closes
   * first.
   */
  long exponential(double rate, SplittableRandom random) {
    double delay = -StrictMath.log(1 - random.nextDouble()) / rate * TimedState.TICKS;
    return delay < LONGEST_DELAY ? tick(Math.round(delay)) : TimedState.NEVER;
  }

  private long tick(long index) {
    long rest = index;
    for (int i = 0; i < spans; i++) {
      if (rest <= lasts[i] - firsts[i]) {
        return firsts[i] + rest;
      }
      rest -= lasts[i] - firsts[i] + 1;
    }
    return TimedState.NEVER;
  }
}
