package org.mlsl.timing;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mlsl.traffic.Rational;
import org.mlsl.zone.Bounds;
import org.mlsl.zone.Zone;

/** One exact valuation that moves along a path. */
final class ClockValuation {
  private final Rational[] zeroTimes;
  private Rational now = Rational.ZERO;

  ClockValuation(int dimension) {
    zeroTimes = new Rational[dimension];
    Arrays.fill(zeroTimes, Rational.ZERO);
  }

  Rational now() {
    return now;
  }

  Rational value(int clock) {
    return now.minus(zeroTimes[clock]);
  }

  void set(int clock, long value) {
    zeroTimes[clock] = now.minus(Rational.of(value));
  }

  /**
   * Waits until the valuation is in a zone that it can reach: no longer than it must, if it can.
   */
  void waitFor(Zone zone) {
    Rational earliest = now;
    boolean earliestFits = true;
    Rational latest = null;
    boolean latestFits = true;
    for (int clock = 1; clock < zeroTimes.length; clock++) {
      long floor = zone.bound(0, clock);
      Rational from = zeroTimes[clock].minus(Rational.of(Bounds.constant(floor)));
      if (from.compareTo(earliest) > 0 || (from.equals(earliest) && Bounds.isStrict(floor))) {
        earliest = from;
        earliestFits = !Bounds.isStrict(floor);
      }
      long ceiling = zone.bound(clock, 0);
      Rational to =
          ceiling == Bounds.INFINITY
              ? null
              : zeroTimes[clock].plus(Rational.of(Bounds.constant(ceiling)));
      if (to != null
          && (latest == null
              || to.compareTo(latest) < 0
              || (to.equals(latest) && Bounds.isStrict(ceiling)))) {
        latest = to;
        latestFits = !Bounds.isStrict(ceiling);
      }
    }
    if (latest != null && earliest.compareTo(latest) >= (earliestFits && latestFits ? 1 : 0)) {
      throw new IllegalStateException("no delay leads along a path of the zone graph");
    }
    now = earliestFits ? earliest : roundTimeAfter(earliest, latest, latestFits);
  }

  /** The first whole time in the interval, or else the first half, quarter and so on. */
  private static Rational roundTimeAfter(
      Rational earliest, @Nullable Rational latest, boolean latestFits) {
    for (Rational step = Rational.ONE; ; step = step.times(Rational.of(1, 2))) {
      Rational time = earliest.dividedBy(step).floor().plus(Rational.ONE).times(step);
      if (latest == null || time.compareTo(latest) < (latestFits ? 1 : 0)) {
        return time;
      }
    }
  }
}
