package org.mlsl.reduction;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mlsl.ground.Objective;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.product.Product;
import org.mlsl.timing.Event;
import org.mlsl.timing.Schedule;
import org.mlsl.trace.Trace;
import org.mlsl.traffic.Rational;

/** Follows one run until it is a witness, cannot become one, or has gone on long enough. */
final class WitnessAttempt {
  private final Product product;
  private final Objective objective;
  private final SchedulingPolicy policy;
  private final DiscreteTimeRun run;
  private final IncrementalGoal goal;
  private final IncrementalGoal stay;

  /** The number of events at which the goal last held, and at which the run last failed to stay. */
  private int lastStart = -1;

  private int lastBreak = -1;
  private boolean over;
  private @Nullable Schedule found;

  // Brent's cycle detection keeps one earlier configuration, and moves it on at powers of two.
  private long[] markedState = new long[0];
  private long[] markedTimers = new long[0];
  private Rational markedTime = Rational.ZERO;
  private int markedEvents;

  int sweeps;

  WitnessAttempt(
      Product product,
      SchedulingPolicy policy,
      DiscreteTimeRun run,
      IncrementalGoal goal,
      IncrementalGoal stay) {
    this.product = product;
    this.objective = product.problem.objective();
    this.policy = policy;
    this.run = run;
    this.goal = goal;
    this.stay = stay;
  }

  @Nullable Schedule run(int mostSweeps) {
    goal.refresh(run.state);
    stay.refresh(run.state);
    observe(false);
    while (!over && sweeps++ < mostSweeps) {
      ResourceMonitor.poll();
      if (!sweep(false) && !tick() && !sweep(true)) {
        stuck();
      } else if (!over) {
        seekRepetition();
      }
    }
    return found;
  }

  private int events() {
    return run.events.size();
  }

  /** Gives each automaton a turn; if they are forced, only until one has moved. */
  private boolean sweep(boolean forced) {
    boolean moved = false;
    for (int turn = 0; turn < product.size && !over && !(forced && moved); turn++) {
      if (!run.move(policy.backwards ? product.size - 1 - turn : turn, forced)) {
        continue;
      } else if (run.faulty) {
        finish(Schedule.toFault(run.events));
        return true;
      }
      moved = true;
      for (Event.Firing firing : run.events.get(events() - 1).firings()) {
        goal.moved(firing.automaton(), run.state);
        stay.moved(firing.automaton(), run.state);
      }
      observe(false);
    }
    return moved;
  }

  private boolean tick() {
    boolean passed = run.tick();
    if (passed) {
      observe(false);
    }
    return passed;
  }

  private void observe(boolean deadlock) {
    if (objective.readsValuations()) {
      long[] state = run.state.clone();
      objective
          .clockTests()
          .forEach(
              (cell, test) ->
                  product
                      .field(cell)
                      .set(
                          state,
                          test.relation().holds(run.compare(product.clock(test), test.constant()))
                              ? 1
                              : 0));
      if (deadlock && objective.deadlockCell() != Objective.NO_CELL) {
        product.field(objective.deadlockCell()).set(state, 1);
      }
      goal.refresh(state);
    }
    lastStart = goal.holds() ? events() : lastStart;
    lastBreak = stay.holds() ? lastBreak : events();
    if (lastBreak >= 0
        && (objective.kind() == Objective.Kind.RUN
            || objective.stopwatchCell() != Objective.NO_CELL)) {
      finish(null);
    } else if (objective.kind() == Objective.Kind.STATE && goal.holds()) {
      finish(Schedule.finite(run.events, run.now(), Trace.End.STATE));
    }
  }

  private boolean isOnWitness() {
    return objective.kind() != Objective.Kind.STATE && lastStart > lastBreak;
  }

  private void stuck() {
    if (!run.couldMoveBetweenTicks()) {
      observe(true);
      if (isOnWitness() && !objective.nonzeno()) {
        finish(Schedule.finite(run.events, run.now(), Trace.End.DEADLOCK));
      }
    }
    over = true;
  }

  private void seekRepetition() {
    if (Arrays.equals(markedState, run.state) && Arrays.equals(markedTimers, run.timers)) {
      repeated();
    } else if (Integer.bitCount(sweeps) == 1) {
      markedState = run.state.clone();
      markedTimers = run.timers.clone();
      markedTime = run.now();
      markedEvents = events();
    }
  }

  private void repeated() {
    Rational period = run.now().minus(markedTime);
    over = true;
    if (markedEvents == events()) {
      // All delays are over and all clocks are past their constants, yet nobody moves.
      observe(true);
      if (isOnWitness()) {
        finish(Schedule.finite(run.events, markedTime, Trace.End.WAIT));
      }
    } else if (isOnWitness()
        && lastBreak < markedEvents
        && (period.signum() > 0 || !objective.nonzeno())) {
      // The round just taken stays in the stem: it settles the variables that count as dead.
      List<Event> loop =
          run.events.subList(markedEvents, events()).stream()
              .map(event -> event.later(period))
              .toList();
      finish(new Schedule(run.events, run.now(), Trace.End.LOOP, loop, period, true, false));
    }
  }

  private void finish(@Nullable Schedule schedule) {
    over = true;
    found = schedule;
  }
}
