package org.mlsl.elaboration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.mlsl.acta.Action;
import org.mlsl.acta.Controller;
import org.mlsl.acta.Domain;
import org.mlsl.acta.Edge;
import org.mlsl.acta.Location;

/**
 * What all instances of one controller share: its guards and actions, with the clocks split off.
 */
public final class PlainController {
  /**
   * An edge, before it is written out for each value that it selects, sends or receives.
   *
   * @param origin its index among the controller's edges
   * @param source the index of the location that it leaves
   * @param resets the value that each clock which it sets has afterwards
   * @param actions its other actions, in order
   * @param bound the domain of each name that it selects or receives
   */
  public record Template(
      int origin,
      Edge edge,
      int source,
      int target,
      PlainGuard guard,
      Map<String, Integer> resets,
      List<Action> actions,
      Map<String, Domain> bound) {}

  private final Map<String, Integer> locations = new HashMap<>();
  private final List<PlainGuard> invariants = new ArrayList<>();
  private final List<Template> templates = new ArrayList<>();
  private final Map<List<Object>, DataFormula> assigned = new HashMap<>();

  private PlainController(Controller controller, Environment environment) {
    ClockRules everywhere = new ClockRules(environment.visibleClocks(), controller.parameters());
    for (Location location : controller.locations()) {
      locations.put(location.name(), invariants.size());
      invariants.add(
          PlainGuard.of(everywhere.invariant(location.invariant()), environment, Set.of()));
    }
    for (Edge edge : controller.edges()) {
      Map<String, Domain> bound = EdgeNames.domains(edge);
      Set<String> clocks = environment.visibleClocks();
      clocks.removeAll(bound.keySet());
      ClockRules rules = new ClockRules(clocks, controller.parameters());
      Map<String, Integer> resets = new HashMap<>();
      List<Action> actions = new ArrayList<>();
      for (Action action : edge.actions()) {
        rules.check(action);
        rules
            .reset(action)
            .ifPresentOrElse(
                value -> resets.put(((Action.Assign) action).name(), value),
                () -> actions.add(action));
        if (action instanceof Action.AssignTruth assign) {
          assigned.put(
              List.of(templates.size(), assign),
              PlainGuard.lowered(assign.value(), environment, bound.keySet()));
        }
      }
      templates.add(
          new Template(
              templates.size(),
              edge,
              location(edge.source()),
              location(edge.target()),
              PlainGuard.of(rules.guard(edge), environment, bound.keySet()),
              resets,
              actions,
              bound));
    }
  }

  /** Lowers a controller, in the environment of any of its instances. */
  public static PlainController of(Controller controller, Environment environment) {
    return new PlainController(controller, environment);
  }

  /** Returns the index of a location. */
  public int location(String name) {
    return Objects.requireNonNull(locations.get(name));
  }

  /** Returns the invariant of the location with an index. */
  public PlainGuard invariant(int location) {
    return invariants.get(location);
  }

  /** Returns the edges, in the controller's order. */
  public List<Template> templates() {
    return Collections.unmodifiableList(templates);
  }

  /** Returns the formula of an action of one of the {@link #templates}. */
  public DataFormula value(Template template, Action.AssignTruth action) {
    return Objects.requireNonNull(assigned.get(List.of(template.origin(), action)));
  }
}
