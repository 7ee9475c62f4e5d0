package org.mlsl.search;

import org.mlsl.zone.Subsumption;

/**
 * Remembers the zone that a {@link ClockEffect} makes out of a zone. Each pair has one slot, and a
 * pair that has lost its slot to another is worked out again.
 */
final class SuccessorCache {
  /** In place of a zone: the transition is not enabled, or leaves nothing. */
  static final int EMPTY = -1;

  private static final int MOST_SLOTS = 1 << 20;

  // A slot.
  private static final int KEY = 0;
  private static final int ZONE = 1;
  private static final int NEEDS = 2;
  private static final int WORDS = 3;

  private final ZoneTable zones;
  private final TransitionTable transitions;
  private final ZoneStepper stepper;
  private int slots = 1;
  private long[] entries = new long[WORDS];
  private int last;

  /** It adds the zones that it makes to {@code zones}. */
  SuccessorCache(ZoneGraph graph, ZoneTable zones, TransitionTable transitions) {
    this.zones = zones;
    this.transitions = transitions;
    this.stepper = new ZoneStepper(graph, false);
  }

  /** Keeps about as many slots as the search has nodes, and grows in few steps. */
  void fit(int nodes) {
    int wanted = Math.min(MOST_SLOTS, Integer.highestOneBit(nodes));
    if (wanted > slots) {
      long[] old = entries;
      slots = Math.min(MOST_SLOTS, Math.max(wanted, 4 * slots));
      entries = new long[WORDS * slots];
      for (int at = 0; at < old.length; at += WORDS) {
        if (old[at + KEY] != 0) {
          System.arraycopy(old, at, entries, place(old[at + KEY]), WORDS);
        }
      }
    }
  }

  /** The effects of one state mostly have numbers in a row, and so get slots side by side. */
  private int place(long key) {
    long ofZone = ((key >>> Integer.SIZE) * 0x9e3779b97f4a7c15L) >>> Integer.SIZE;
    return WORDS * ((int) (ofZone + key) & (slots - 1));
  }

  /**
   * The extrapolated zone after a transition, or {@link #EMPTY}. A transition that is not taken
   * gives back the source, if it is enabled.
   */
  int successor(int source, int transition) {
    long key = ((source + 1L) << Integer.SIZE) | transitions.effectNumber(transition);
    last = place(key);
    if (entries[last + KEY] != key) {
      entries[last + ZONE] = compute(source, transition);
      entries[last + KEY] = key;
    }
    return (int) entries[last + ZONE];
  }

  private int compute(int source, int transition) {
    ClockEffect effect = transitions.effect(transition);
    if (!stepper.enable(zones.get(source), effect)) {
      return EMPTY;
    } else if (effect.limits == ClockEffect.NOT_TAKEN) {
      return source;
    } else if (!stepper.take(effect, transitions.limits(transition))) {
      return EMPTY;
    }
    entries[last + NEEDS] = stepper.subsumption(stepper.zone).needs();
    return zones.intern(stepper.extrapolated());
  }

  /** {@link Subsumption#needs} of the last successor, if its transition was taken. */
  long needs() {
    return entries[last + NEEDS];
  }

  long bytes() {
    return 8L * entries.length + 20L * stepper.zone.length;
  }

  /** The work done since the last call. */
  long takeWork() {
    return stepper.takeWork();
  }
}
