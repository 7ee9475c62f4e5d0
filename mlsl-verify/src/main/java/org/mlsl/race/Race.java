package org.mlsl.race;

import java.util.Arrays;
import java.util.SortedSet;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.mlsl.acta.Controller;
import org.mlsl.search.Meter;
import org.mlsl.trace.ModellingException;
import org.mlsl.trace.Trace;

/** Makes random runs, one after another. Each thread needs its own. */
public final class Race {
  /** An automaton that starts more steps than this at one instant is taken to be on a Zeno run. */
  public static final int ZENO_STEPS = 10_000;

  /** The rate in a location that states none, if nothing bounds the delay. */
  public static final int DEFAULT_RATE = 1;

  /** A run that has been replayed on the concrete semantics. */
  public record Replayed(Trace trace, Finish finish) {}

  private final Course course;
  private final long bound;
  private final TimedState state;
  private final RandomSteps steps;
  private final Draws draws;
  private final Commitments commitments;
  private final Gauge gauge;

  /**
   * Those who draw anew after the next step: whom it affects, and who found no step at this tick.
   */
  private final Bag stale;

  private final Bag asked;

  // By automaton, the last tick at which it started a step, and how many it started then.
  private final long[] lastTicks;
  private final int[] bursts;

  private SplittableRandom random;
  private @Nullable Recording recording;
  private long stepCount;

  public Race(Course course) {
    this.course = course;
    this.bound = course.query.timeBound() * TimedState.TICKS;
    this.state = new TimedState(course);
    this.steps = new RandomSteps(course, state);
    this.draws = new Draws(course, state);
    this.commitments = new Commitments(course, state);
    this.gauge = new Gauge(course, state);
    this.stale = new Bag(course.size);
    this.asked = new Bag(course.size);
    this.lastTicks = new long[course.size];
    this.bursts = new int[course.size];
    this.random = course.random(0);
  }

  /**
   * Makes the run with an index again, up to so many steps, and keeps them.
   *
   * @throws ModellingException if it runs into one
   */
  public Replayed trace(int index, long mostSteps) {
    Recording kept = new Recording(course.network);
    recording = kept;
    Finish finish = run(index, mostSteps);
    recording = null;
    kept.delayTo(state.now);
    return new Replayed(course.confirmed(kept.steps, finish == Finish.FAULT), finish);
  }

  Finish run(int index, long mostSteps) {
    restart(index);
    while (!gauge.isSettled()) {
      Meter.poll();
      if (!commitments.starters.isEmpty() || !draws.due.isEmpty() || !draws.stuck.isEmpty()) {
        Finish finish = stepCount == mostSteps ? Finish.TOO_LONG : move();
        if (finish != null) {
          return finish;
        }
      } else if (state.now == bound) {
        break;
      } else {
        stale.clear();
        draws.delay(Math.min(bound, gauge.nextAlarm()));
        gauge.look(false);
      }
    }
    return Finish.DONE;
  }

  private void restart(int index) {
    random = course.random(index);
    stepCount = 0;
    state.restart();
    draws.clear();
    commitments.clear();
    stale.clear();
    Arrays.fill(lastTicks, -1);
    for (int automaton = 0; automaton < course.size; automaton++) {
      commitments.enter(automaton);
      draws.draw(automaton, 0, random);
    }
    gauge.restart();
  }

  /** Does the next thing at the present tick; returns null if the run goes on. */
  private @Nullable Finish move() {
    boolean moved;
    if (!commitments.starters.isEmpty()) {
      moved = stepAny(commitments.starters, 0, true);
    } else if (!draws.due.isEmpty()) {
      int winner = draws.due.pick(0, random);
      moved = steps.take(winner, false, random);
      if (!moved) {
        stale.add(winner);
        draws.draw(winner, state.now + 1, random);
        return null;
      }
    } else {
      moved = free(draws.stuck.pick(0, random));
    }
    // At the bound, no more time has to pass.
    return moved ? afterStep(steps.firing) : state.now == bound ? Finish.DONE : Finish.TIME_LOCK;
  }

  /** Lets one of the members from a place on take a step, each that can as likely as the others. */
  private boolean stepAny(Bag automata, int from, boolean committed) {
    for (int place = from; place < automata.size(); place++) {
      if (steps.take(automata.pick(place, random), committed, random)) {
        return true;
      }
    }
    return false;
  }

  /** Makes one of those move who are nearest, by influence, to an automaton that holds up time. */
  private boolean free(int stuck) {
    asked.clear();
    asked.add(stuck);
    int from = 0;
    while (from < asked.size()) {
      if (stepAny(asked, from, false)) {
        return true;
      }
      for (int end = asked.size(); from < end; from++) {
        int automaton = asked.get(from);
        for (int[] group : course.influence.helpers[automaton][state.locationIndex(automaton)]) {
          for (int helper : group) {
            asked.add(helper);
          }
        }
      }
    }
    return false;
  }

  private @Nullable Finish afterStep(Firing firing) {
    stepCount++;
    if (recording != null) {
      recording.add(state.now, firing);
    }
    if (firing.faulty) {
      return Finish.FAULT;
    }
    for (int i = 0; i < firing.count; i++) {
      int mover = firing.movers[i];
      commitments.enter(mover);
      stale.add(mover);
    }
    Rows readers = course.influence.readers;
    for (int write = 0; write < state.store.writes(); write++) {
      int cell = state.store.written(write);
      for (int place = readers.start(cell); place < readers.start(cell + 1); place++) {
        stale.add(readers.at(place));
      }
    }
    for (int place = 0; place < stale.size(); place++) {
      draws.draw(stale.get(place), state.now, random);
    }
    stale.clear();
    gauge.look(true);
    int starter = firing.movers[0];
    bursts[starter] = lastTicks[starter] == state.now ? bursts[starter] + 1 : 1;
    lastTicks[starter] = state.now;
    return bursts[starter] > ZENO_STEPS && !gauge.isSettled() ? Finish.ZENO : null;
  }

  /** What was measured on the last run; see {@link Gauge#value}. */
  double value() {
    return gauge.value();
  }

  long stepCount() {
    return stepCount;
  }

  /** Tells whether any run dropped a step for a bystander's invariant alone. */
  public boolean droppedStep() {
    return steps.firing.dropped;
  }

  /** The locations, as {@code Controller.location}, in which any run used the default rate. */
  public SortedSet<String> unrated() {
    SortedSet<String> names = new TreeSet<>();
    for (int automaton = 0; automaton < course.size; automaton++) {
      Controller controller = course.network.instances().get(automaton).controller();
      draws.unrated[automaton].stream()
          .forEach(
              location ->
                  names.add(controller.name() + "." + controller.locations().get(location).name()));
    }
    return names;
  }
}
