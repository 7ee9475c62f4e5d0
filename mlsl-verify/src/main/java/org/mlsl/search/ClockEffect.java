package org.mlsl.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mlsl.product.ProductEdge;
import org.mlsl.product.Successors;
import org.mlsl.zone.Constraint;
import org.mlsl.zone.Dbm;

/**
 * All that a transition does to a zone. Transitions with equal effects make the same zone out of
 * the same zone, whatever their edges and discrete states are.
 */
final class ClockEffect {
  /** In place of limits: all that matters is whether the transition is enabled. */
  static final int NOT_TAKEN = -1;

  /** The number of its target's {@link ClockLimits}, or {@link #NOT_TAKEN}. */
  final int limits;

  /** Two clocks and a bound for each constraint, and then a clock and a value for each reset. */
  private final long[] words;

  private final int firstReset;

  ClockEffect(Successors transition, int limits) {
    int constraints = transition.variableConstraints.size();
    int resets = 0;
    for (int i = 0; i < transition.count; i++) {
      constraints += transition.enabling(i).length;
      resets += transition.edges[i].resetClocks.length;
    }
    this.limits = limits;
    this.firstReset = 3 * constraints;
    this.words = new long[firstReset + 2 * resets];

    int nextConstraint = 0;
    int nextReset = firstReset;
    for (int i = 0; i < transition.count; i++) {
      for (Constraint constraint : transition.enabling(i)) {
        nextConstraint = write(constraint, nextConstraint);
      }
      ProductEdge edge = transition.edges[i];
      for (int k = 0; k < edge.resetClocks.length; k++) {
        words[nextReset++] = edge.resetClocks[k];
        words[nextReset++] = edge.resetValues[k];
      }
    }
    for (Constraint constraint : transition.variableConstraints) {
      nextConstraint = write(constraint, nextConstraint);
    }
  }

  private int write(Constraint constraint, int at) {
    words[at] = constraint.i();
    words[at + 1] = constraint.j();
    words[at + 2] = constraint.bound();
    return at + 3;
  }

  /** Keeps the part of a zone in which it is enabled, and tells whether there is one. */
  boolean constrain(long[] zone, int dimension) {
    for (int at = 0; at < firstReset; at += 3) {
      if (!Dbm.constrain(zone, dimension, (int) words[at], (int) words[at + 1], words[at + 2])) {
        return false;
      }
    }
    return true;
  }

  void reset(long[] zone, int dimension) {
    for (int at = firstReset; at < words.length; at += 2) {
      Dbm.reset(zone, dimension, (int) words[at], words[at + 1]);
    }
  }

  long bytes() {
    return 40 + 8L * words.length;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ClockEffect that
        && limits == that.limits
        && firstReset == that.firstReset
        && Arrays.equals(words, that.words);
  }

  @Override
  public int hashCode() {
    return 31 * StateTable.hash(words) + limits;
  }
}
