package org.mlsl.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.mlsl.traffic.Rational;

/**
 * The clock regions of Alur and Dill. Valuations of one region have the same steps, and delays
 * through the same regions, so any one of them stands for all: also as to deadlock.
 *
 * @param ceilings for each clock, the greatest constant with which it is compared
 */
record Regions(List<Integer> ceilings) {
  private static final int BEYOND = -1;

  /** Returns these regions with one more clock, whose whole part always matters. */
  Regions withStopwatch() {
    List<Integer> more = new ArrayList<>(ceilings);
    more.add(Integer.MAX_VALUE);
    return new Regions(more);
  }

  /** Returns, for each clock up to its ceiling, the whole part and the rank of the fraction. */
  List<Integer> of(List<Rational> values) {
    TreeSet<Rational> fractions = fractions(values);
    fractions.add(Rational.ZERO);
    List<Integer> region = new ArrayList<>();
    for (int clock = 0; clock < values.size(); clock++) {
      if (isBeyond(values, clock)) {
        region.add(BEYOND);
      } else {
        region.add(values.get(clock).floor().intValueExact());
        region.add(fractions.headSet(fraction(values.get(clock))).size());
      }
    }
    return region;
  }

  /** Returns a delay into the next region, which is the same once all clocks are beyond. */
  Rational delayToNext(List<Rational> values) {
    TreeSet<Rational> fractions = fractions(values);
    if (fractions.isEmpty()) {
      return Rational.ONE;
    }
    Rational toWhole = Rational.ONE.minus(fractions.last());
    return fractions.contains(Rational.ZERO) ? toWhole.dividedBy(Rational.of(2)) : toWhole;
  }

  boolean isBeyond(List<Rational> values, int clock) {
    return values.get(clock).compareTo(Rational.of(ceilings.get(clock))) > 0;
  }

  private TreeSet<Rational> fractions(List<Rational> values) {
    TreeSet<Rational> fractions = new TreeSet<>();
    for (int clock = 0; clock < values.size(); clock++) {
      if (!isBeyond(values, clock)) {
        fractions.add(fraction(values.get(clock)));
      }
    }
    return fractions;
  }

  private static Rational fraction(Rational value) {
    return value.minus(value.floor());
  }
}
