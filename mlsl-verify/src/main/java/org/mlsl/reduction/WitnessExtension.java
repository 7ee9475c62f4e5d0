package org.mlsl.reduction;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mlsl.ground.Objective;
import org.mlsl.ground.Problem;
import org.mlsl.timing.Event;
import org.mlsl.timing.Schedule;
import org.mlsl.trace.Trace;
import org.mlsl.traffic.Rational;

/** Makes the run of some groups a run of the whole network, by adding a run of each other group. */
final class WitnessExtension {
  private static final int MOST_EVENTS = 2_000_000;

  /** With that of its replay. */
  private static final long WORK_OF_AN_EVENT = 10_000;

  private final DependencyGraph graph;
  private final SubproblemSolver solver;
  private final Map<Problem, Optional<Schedule>> divergent = new HashMap<>();

  WitnessExtension(DependencyGraph graph, SubproblemSolver solver) {
    this.graph = graph;
    this.solver = solver;
  }

  /** Returns a candidate that is still to be replayed, or nothing if another group stops time. */
  Optional<Schedule> extend(Schedule run, ExactPart part) {
    Schedule own = run.within(part.members);
    if (part.members.size() == graph.size()
        || (!own.diverges() && own.stemEnd().plus(own.period()).signum() == 0)) {
      return Optional.of(own);
    }
    Set<Integer> inside = new HashSet<>(part.members);
    List<Schedule> runs = new ArrayList<>();
    for (List<Integer> group : graph.groups) {
      if (!inside.contains(group.get(0))) {
        ExactPart alone = new ExactPart(graph, group, Objective.divergence(), solver.monitor);
        Optional<Schedule> other =
            solver.once(
                divergent,
                alone.problem,
                () -> solver.simulate(alone.problem).or(() -> solver.solve(alone)));
        if (other.isEmpty() || !other.get().diverges()) {
          return Optional.empty();
        }
        runs.add(other.get().within(group));
      }
    }
    if (own.diverges()) {
      runs.add(own);
      return forEver(runs);
    }
    // The others stop short of the last instant, so that its steps, or a loop in no time, come
    // last.
    return own.period().signum() > 0
        ? Optional.empty()
        : merged(runs, own.stemEnd(), own.stem())
            .map(
                stem ->
                    new Schedule(
                        stem,
                        own.stemEnd(),
                        own.end(),
                        own.loop(),
                        own.period(),
                        own.periodic(),
                        own.faulty()));
  }

  /** All runs repeat after the least common multiple of their periods. */
  private Optional<Schedule> forEver(List<Schedule> runs) {
    Rational settled = Rational.ZERO;
    Rational period = null;
    for (Schedule run : runs) {
      settled = settled.max(run.stemEnd());
      if (run.end() == Trace.End.LOOP) {
        period =
            period == null
                ? run.period()
                : period.times(
                    Rational.of(period.dividedBy(run.period()).denominator(), BigInteger.ONE));
      }
    }
    // At the very instant at which a stem ends, some events belong to it and some to the loop.
    Rational start = settled.floor().plus(Rational.ONE);
    Rational round = period == null ? Rational.ZERO : period;
    return merged(runs, start.plus(round), List.of())
        .map(
            events -> {
              int loop = events.size();
              while (loop > 0 && events.get(loop - 1).time().compareTo(start) >= 0) {
                loop--;
              }
              return round.signum() == 0
                  ? Schedule.finite(events, start, Trace.End.WAIT)
                  : new Schedule(
                      events.subList(0, loop),
                      events.get(loop).time(),
                      Trace.End.LOOP,
                      events.subList(loop, events.size()),
                      round,
                      true,
                      false);
            });
  }

  /**
   * The runs' events before a time, and some more, by time. At one instant each run's stay
   * together.
   */
  private Optional<List<Event>> merged(List<Schedule> runs, Rational until, List<Event> more) {
    List<Event> events = new ArrayList<>();
    for (Schedule run : runs) {

      addBefore(until, run.stem(), Rational.ZERO, events);
      for (Rational shift = Rational.ZERO;
          !run.loop().isEmpty() && run.stemEnd().plus(shift).compareTo(until) < 0;
          shift = shift.plus(run.period())) {
        if (events.size() > MOST_EVENTS) {
          return Optional.empty();
        }
        solver.monitor.work(WORK_OF_AN_EVENT * run.loop().size());
        addBefore(until, run.loop(), shift, events);
      }
    }
    events.addAll(more);
    events.sort(Comparator.comparing(Event::time));
    return Optional.of(events);
  }

  private static void addBefore(
      Rational until, List<Event> events, Rational shift, List<Event> into) {
    for (Event event : events) {
      if (event.time().plus(shift).compareTo(until) < 0) {
        into.add(event.later(shift));
      }
    }
  }
}
