package org.mlsl.digital;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.mlsl.product.ProductEdge;
import org.mlsl.product.Successors;
import org.mlsl.timing.Event;
import org.mlsl.timing.Schedule;
import org.mlsl.trace.Trace;
import org.mlsl.traffic.Rational;
import org.mlsl.zone.Constraint;

/** Follows a path from the initial state, and finds the edges that make each of its steps. */
final class DigitalRun {
  private final DigitalNetwork network;
  private final Levels levels;
  private final Successors successors;
  private final List<Event> events = new ArrayList<>();
  private long[] state;
  private Rational now = Rational.ZERO;

  DigitalRun(SymbolicNetwork symbolic, DigitalPath path) {
    this.network = symbolic.network;
    this.levels = symbolic.levels;
    this.successors = new Successors(network.product);
    this.state = network.initial();
    follow(path);
  }

  Schedule ending(Trace.End end) {
    return Schedule.finite(events, now, end);
  }

  /** Goes on with a step that is a modelling error. */
  Schedule failing() {
    take(transition -> transition.outcome == Successors.Outcome.FAULT);
    return Schedule.toFault(events);
  }

  Schedule looping(DigitalPath cycle) {
    // The first round stays in the stem: it settles the variables that count as dead.
    follow(cycle);
    int stem = events.size();
    Rational start = now;
    follow(cycle);
    return stem == events.size()
        ? Schedule.finite(events, start, Trace.End.WAIT)
        : new Schedule(
            events.subList(0, stem),
            start,
            Trace.End.LOOP,
            events.subList(stem, events.size()),
            now.minus(start),
            true,
            false);
  }

  private void follow(DigitalPath path) {
    for (DigitalPath.Link link : path.links()) {
      if (link.isTick()) {
        tick();
      } else {
        take(
            transition ->
                transition.outcome == Successors.Outcome.TAKEN
                    && DigitalPath.key(levels.vector(after(transition))).equals(link.target()));
      }
    }
  }

  private void tick() {
    now = now.plus(Rational.of(network.unit));
    for (int automaton = 0; automaton < network.product.size; automaton++) {
      network.advance(automaton, state, network.unit);
    }
    network.globalClocks().forEach(slot -> network.tickGlobal(slot, state));
  }

  private void take(Predicate<Successors> wanted) {
    if (successors.forEach(state, next -> !(isEnabled(next) && wanted.test(next)))) {
      throw new IllegalStateException("a path of the diagrams has no run");
    }
    events.add(Event.of(now, edges(successors)));
    state = after(successors);
  }

  private boolean isEnabled(Successors transition) {
    for (Constraint constraint : transition.step().enabling) {
      if (!constraint.holds(network.get(state, network.clockSlot(constraint.clock())), 1)) {
        return false;
      }
    }
    return true;
  }

  private long[] after(Successors transition) {
    long[] next = state.clone();
    System.arraycopy(transition.target, 0, next, 0, transition.target.length);
    edges(transition).forEach(edge -> network.reset(edge, next));
    return next;
  }

  private static List<ProductEdge> edges(Successors transition) {
    return Arrays.asList(transition.edges).subList(0, transition.count);
  }
}
