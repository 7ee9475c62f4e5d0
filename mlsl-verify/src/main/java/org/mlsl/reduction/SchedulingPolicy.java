package org.mlsl.reduction;

import java.util.BitSet;

/**
 * Fixed choices for all automata: how long each waits in a location, and which edge it tries first.
 * Choices that do not change make runs repeat soon, and the more so if many automata share them.
 */
final class SchedulingPolicy {
  private final long seed;
  private final BitSet individual;
  private final long longestWait;

  /** Whether choices also depend on the automaton's variables and lanes. */
  final boolean looksAtValues;

  /** Whether the automata get their turns from the last to the first. */
  final boolean backwards;

  /** Only the individual automata have choices of their own. */
  SchedulingPolicy(long seed, BitSet individual, long longestWait) {
    this.seed = seed;
    this.individual = individual;
    this.longestWait = longestWait;
    this.looksAtValues = mix(seed, 1) % 3 == 0;
    this.backwards = mix(seed, 2) % 2 == 0;
  }

  static long mix(long first, long second) {
    long hash = (first + 0x632be59bd9b4e019L) * 0x9e3779b97f4a7c15L + second;
    hash = (hash ^ (hash >>> 31)) * 0xbf58476d1ce4e5b9L;
    return (hash ^ (hash >>> 29)) >>> 1;
  }

  /** A number that decides what an automaton does in a situation. */
  long choice(int automaton, long situation) {
    return mix(mix(seed, individual.get(automaton) ? automaton : -1), situation);
  }

  /** The ticks for which it stays unless it must leave. */
  long delay(long choice) {
    long kind = mix(choice, 3) % 4;
    return kind < 2 ? 0 : kind == 2 ? longestWait : mix(choice, 4) % (longestWait + 1);
  }

  int firstEdge(long choice, int edges) {
    return (int) (mix(choice, 5) % edges);
  }
}
