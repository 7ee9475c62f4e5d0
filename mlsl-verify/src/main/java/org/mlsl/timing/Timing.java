package org.mlsl.timing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.mlsl.formula.Relation;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.product.PathTransition;
import org.mlsl.product.Product;
import org.mlsl.trace.Trace;
import org.mlsl.traffic.Rational;
import org.mlsl.zone.Constraint;
import org.mlsl.zone.Zone;

/**
 * Gives a path exact delays, without any extrapolation. A backward pass finds where each transition
 * can be taken so that the rest stays possible, and a forward pass picks one valuation in each such
 * zone.
 */
public final class Timing {
  /** How many rounds of a loop are tried for one whose delays repeat. */
  private static final int MOST_ROUNDS = 12;

  private final Product product;
  private final int dimension;
  private final List<PathTransition> stem;
  private final ClockValuation clocks;
  private final List<Event> events = new ArrayList<>();

  public Timing(Product product, int dimension, List<PathTransition> stem) {
    this.product = product;
    this.dimension = dimension;
    this.stem = stem;
    this.clocks = new ClockValuation(dimension);
  }

  public long[] lastState() {
    return stem.isEmpty() ? product.initial() : stem.get(stem.size() - 1).target;
  }

  /** The valuations that the path reaches, with those of a last delay. */
  public Zone reached() {
    Zone zone = delayed(Zone.zero(dimension), product.initial());
    for (PathTransition step : stem) {
      zone = zone.and(step.enabling);
      for (Map.Entry<Integer, Long> reset : step.resets().entrySet()) {
        zone = zone.reset(reset.getKey(), reset.getValue());
      }
      zone = delayed(zone, step.target);
    }
    return zone;
  }

  private Zone delayed(Zone zone, long[] state) {
    return (product.letsTimePass(state) ? zone.up() : zone).and(product.ceilings(state));
  }

  private Zone arriving(Zone leaving, long[] state) {
    return product.letsTimePass(state) ? leaving.down() : leaving;
  }

  /**
   * For each transition, the valuations at which to take it so as to arrive in a zone after the
   * last.
   */
  private List<Zone> departures(long[] first, List<PathTransition> steps, Zone arrival) {
    Zone[] departures = new Zone[steps.size()];
    Zone zone = arrival;
    for (int i = steps.size() - 1; i >= 0; i--) {
      ResourceMonitor.poll();
      long[] source = i == 0 ? first : steps.get(i - 1).target;
      for (Map.Entry<Integer, Long> reset : steps.get(i).resets().entrySet()) {
        zone = zone.beforeReset(reset.getKey(), reset.getValue());
      }
      departures[i] = zone.and(steps.get(i).enabling).and(product.ceilings(source));
      zone = arriving(departures[i], source);
    }
    return List.of(departures);
  }

  private void follow(List<PathTransition> steps, List<Zone> departures) {
    for (int i = 0; i < steps.size(); i++) {
      if (departures.get(i).isEmpty()) {
        throw new IllegalStateException("a path of the zone graph has no run");
      }
      clocks.waitFor(departures.get(i));
      events.add(Event.of(clocks.now(), steps.get(i).edges));
      steps.get(i).resets().forEach(clocks::set);
    }
  }

  /** A run that ends in a part of {@link #reached}. */
  public Schedule ending(Zone target, Trace.End end) {
    follow(stem, departures(product.initial(), stem, arriving(target, lastState())));
    clocks.waitFor(target);
    return Schedule.finite(events, clocks.now(), end);
  }

  /** A run whose last transition is a modelling error. */
  public Schedule failing(PathTransition fault) {
    ending(reached().and(fault.enabling), Trace.End.STATE);
    events.add(Event.of(clocks.now(), fault.edges));
    return Schedule.toFault(events);
  }

  /**
   * A run into the valuations from which a loop can be taken for ever, which are a greatest fixed
   * point, and then round it. With a tick clock, each round takes at least a tick.
   */
  public Schedule looping(List<PathTransition> loop, int tickClock, long tickLength) {
    Zone forEver = Zone.all(dimension);
    List<Zone> departures;
    while (true) {
      departures =
          departures(
              lastState(),
              loop,
              tickClock == 0
                  ? forEver
                  : forEver.and(Constraint.of(tickClock, Relation.AT_LEAST, tickLength)));
      Zone entry = arriving(departures.get(0), lastState());
      entry = tickClock == 0 ? entry : entry.beforeReset(tickClock, 0);
      if (entry.equals(forEver)) {
        break;
      }
      forEver = entry;
    }
    follow(stem, departures(product.initial(), stem, forEver));
    return rounds(loop, departures, tickClock);
  }

  // The first round stays in the stem: it settles the variables that the search took for dead.
  private Schedule rounds(List<PathTransition> loop, List<Zone> departures, int tickClock) {
    Set<Integer> reset = new TreeSet<>();
    loop.forEach(step -> reset.addAll(step.resets().keySet()));
    List<List<Rational>> valuations = new ArrayList<>();
    for (int round = 0; round <= MOST_ROUNDS; round++) {
      if (tickClock != 0) {
        clocks.set(tickClock, 0);
      }
      follow(loop, departures);
      List<Rational> valuation = reset.stream().map(clocks::value).toList();
      int earlier = valuations.indexOf(valuation);
      if (earlier >= 0) {
        return lasso(loop.size(), earlier, round, !boundsOtherClock(loop, reset));
      }
      valuations.add(valuation);
    }
    return lasso(loop.size(), 0, 1, false);
  }

  /** A clock that the loop bounds and never sets allows only ever shorter delays. */
  private boolean boundsOtherClock(List<PathTransition> loop, Set<Integer> reset) {
    return loop.stream()
        .flatMap(
            step -> Stream.concat(step.enabling.stream(), product.ceilings(step.target).stream()))
        .anyMatch(constraint -> constraint.isUpper() && !reset.contains(constraint.clock()));
  }

  /** The loop is the rounds after {@code first}, up to and with {@code last}. */
  private Schedule lasso(int length, int first, int last, boolean delaysRepeat) {
    int from = stem.size() + (first + 1) * length;
    int to = stem.size() + (last + 1) * length;
    Rational start = events.get(from - 1).time();
    Rational period = events.get(to - 1).time().minus(start);
    boolean periodic = delaysRepeat || period.signum() == 0;
    return new Schedule(
        events.subList(0, from),
        start,
        Trace.End.LOOP,
        events.subList(from, to),
        period,
        periodic,
        false);
  }
}
