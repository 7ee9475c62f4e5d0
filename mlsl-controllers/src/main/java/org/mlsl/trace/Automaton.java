package org.mlsl.trace;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.mlsl.acta.Controller;
import org.mlsl.acta.Edge;
import org.mlsl.acta.Instance;
import org.mlsl.acta.Location;
import org.mlsl.elaboration.ClockRules;
import org.mlsl.elaboration.Environment;
import org.mlsl.traffic.View;

/** An instance, ready to take concrete steps. */
final class Automaton {
  /** What all instances of one controller share. */
  static final class Conditions {
    private final Map<String, Location> locations = new HashMap<>();
    private final Map<String, ConcreteGuard> invariants = new HashMap<>();
    private final List<ConcreteGuard> guards = new ArrayList<>();

    Conditions(Controller controller) {
      ClockRules rules = ClockRules.of(controller);
      for (Location location : controller.locations()) {
        locations.put(location.name(), location);
        invariants.put(location.name(), new ConcreteGuard(rules.invariant(location.invariant())));
      }
      for (Edge edge : controller.edges()) {
        guards.add(new ConcreteGuard(rules.guard(edge)));
      }
    }
  }

  final int index;
  final Instance instance;
  final List<Edge> edges;
  final Environment environment;
  final View view;
  private final Conditions conditions;

  Automaton(
      int index, Instance instance, Environment environment, View view, Conditions conditions) {
    this.index = index;
    this.instance = instance;
    this.edges = instance.controller().edges();
    this.environment = environment;
    this.view = view;
    this.conditions = conditions;
  }

  Location location(String name) {
    return Objects.requireNonNull(conditions.locations.get(name));
  }

  ConcreteGuard invariant(State state) {
    return Objects.requireNonNull(
        conditions.invariants.get(state.locals.get(index).location().name()));
  }

  ConcreteGuard guard(int edge) {
    return conditions.guards.get(edge);
  }

  List<ConcreteGuard> allConditions() {
    List<ConcreteGuard> all = new ArrayList<>(conditions.guards);
    all.addAll(conditions.invariants.values());
    return all;
  }

  boolean othersCanBreakInvariant() {
    return !conditions.invariants.values().stream().allMatch(ConcreteGuard::isOnClocksAlone);
  }

  boolean isEnabled(int edge, State state) {
    return edges.get(edge).source().equals(state.locals.get(index).location().name())
        && guard(edge).holds(state, this);
  }
}
