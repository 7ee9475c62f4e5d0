package org.mlsl.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mlsl.product.Field;
import org.mlsl.product.Product;
import org.mlsl.product.ProductEdge;
import org.mlsl.product.Successors;
import org.mlsl.timing.Event;
import org.mlsl.traffic.Rational;
import org.mlsl.zone.Constraint;

/** One concrete run under a policy, on a grid of time. It needs no zones, so it suits any size. */
final class DiscreteTimeRun {
  final long[] state;

  /** In ticks, by the clock's number; then, by automaton, the ticks since it last moved. */
  final long[] timers;

  final List<Event> events = new ArrayList<>();
  boolean faulty;

  /** Whether a step was dropped for a bystander's invariant alone. */
  boolean dropped;

  private final Product product;
  private final SchedulingPolicy policy;
  private final List<List<Field>> ownFields;
  final Successors successors;
  private final Grid grid;
  private final Successors.Visitor take = this::take;
  private long ticks;

  /**
   * A tick lasts {@code unit / scale}.
   *
   * @param cap a number of ticks past every constant, at which timers stop
   */
  record Grid(long unit, long scale, long cap) {
    /** A value in ticks, as a multiple of {@code 1 / scale}. */
    long scaled(long ticks) {
      return ticks * unit;
    }
  }

  /** By automaton, the fields that it writes. */
  static List<List<Field>> ownFields(Product product) {
    return product.problem.network().automata().stream()
        .map(automaton -> automaton.writes().stream().map(product::field).toList())
        .toList();
  }

  DiscreteTimeRun(
      Product product, SchedulingPolicy policy, Grid grid, List<List<Field>> ownFields) {
    this.product = product;
    this.policy = policy;
    this.grid = grid;
    this.ownFields = ownFields;
    this.successors = new Successors(product);
    this.state = product.initial();
    this.timers = new long[1 + product.clocks + product.size];
  }

  Rational now() {
    return Rational.of(grid.scaled(ticks), grid.scale());
  }

  int compare(int clock, long constant) {
    return Long.compare(grid.scaled(timers[clock]), constant * grid.scale());
  }

  private int waited(int automaton) {
    return 1 + product.clocks + automaton;
  }

  /** Lets an automaton move if it is ready to, or is forced to; tells whether it did. */
  boolean move(int automaton, boolean forced) {
    List<ProductEdge> edges = Arrays.asList(product.location(state, automaton).starting);
    if (edges.isEmpty()) {
      return false;
    }
    long situation = product.locationIndex(state, automaton);
    for (Field field : policy.looksAtValues ? ownFields.get(automaton) : List.<Field>of()) {
      situation = SchedulingPolicy.mix(situation, field.get(state));
    }
    long choice = policy.choice(automaton, situation);
    if (!forced && timers[waited(automaton)] < policy.delay(choice) && !stopsTime(automaton)) {
      return false;
    }
    int first = policy.firstEdge(choice, edges.size());
    for (int i = 0; i < edges.size(); i++) {
      if (!successors.forEach(state, edges.get((first + i) % edges.size()), take)) {
        return true;
      }
    }
    return false;
  }

  private boolean take(Successors transition) {
    for (int i = 0; i < transition.count; i++) {
      for (Constraint constraint : transition.enabling(i)) {
        if (!holds(constraint, 0)) {
          return true;
        }
      }
    }
    for (Constraint constraint : transition.variableConstraints) {
      if (!holds(constraint, 0)) {
        return true;
      }
    }
    if (transition.outcome == Successors.Outcome.DROPPED) {
      dropped = true;
      return true;
    }
    faulty = transition.outcome == Successors.Outcome.FAULT;
    List<ProductEdge> edges = Arrays.asList(transition.edges).subList(0, transition.count);
    events.add(Event.of(now(), edges));
    for (ProductEdge edge : edges) {
      timers[waited(edge.automaton)] = 0;
      for (int i = 0; i < edge.resetClocks.length; i++) {
        timers[edge.resetClocks[i]] = edge.resetValues[i] / grid.unit() * grid.scale();
      }
    }
    System.arraycopy(transition.target, 0, state, 0, state.length);
    return false;
  }

  private boolean holds(Constraint constraint, long ticksLater) {
    return constraint.holds(grid.scaled(timers[constraint.clock()] + ticksLater), grid.scale());
  }

  private boolean stopsTime(int automaton) {
    for (Constraint ceiling : product.ceilings(state, automaton)) {
      if (!holds(ceiling, 1)) {
        return true;
      }
    }
    return !product.letsTimePass(state, automaton);
  }

  /** Lets one tick pass, if it can. */
  boolean tick() {
    for (int automaton = 0; automaton < product.size; automaton++) {
      if (stopsTime(automaton)) {
        return false;
      }
    }
    ticks++;
    for (int timer = 1; timer < timers.length; timer++) {
      timers[timer] = Math.min(grid.cap(), timers[timer] + 1);
    }
    return true;
  }

  /**
   * Tells whether some clock guard could come true between two ticks, which the grid would miss.
   */
  boolean couldMoveBetweenTicks() {
    for (int automaton = 0; automaton < product.size; automaton++) {
      if (!product.letsTimePass(state, automaton)
          || product.ceilings(state, automaton).stream()
              .anyMatch(ceiling -> compare(ceiling.clock(), ceiling.constant()) >= 0)) {
        return false;
      }
    }
    return true;
  }
}
