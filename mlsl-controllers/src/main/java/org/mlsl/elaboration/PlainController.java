package org.mlsl.elaboration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.mlsl.acta.Action;
import org.mlsl.acta.Controller;
import org.mlsl.acta.Edge;
import org.mlsl.acta.Instance;
import org.mlsl.acta.Location;

/** What all instances of one controller share, once it is elaborated. */
public final class PlainController {
  private final Map<String, Integer> locations = new HashMap<>();
  private final List<Guard> invariants = new ArrayList<>();
  private final List<PlainEdge> edges = new ArrayList<>();

  PlainController(Controller controller) {
    ClockRules rules = ClockRules.of(controller);
    for (Location location : controller.locations()) {
      locations.put(location.name(), invariants.size());
      invariants.add(rules.invariant(location.invariant()));
    }
    for (Edge edge : controller.edges()) {
      Map<String, Integer> resets = new HashMap<>();
      List<Action> actions = new ArrayList<>();
      for (Action action : edge.actions()) {
        rules
            .reset(action)
            .ifPresentOrElse(
                value -> resets.put(((Action.Assign) action).name(), value),
                () -> actions.add(action));
      }
      edges.add(
          new PlainEdge(
              edges.size(),
              location(edge.source()),
              location(edge.target()),
              rules.guard(edge),
              edge.sync().orElse(null),
              "",
              resets,
              actions));
    }
  }

  /** Returns the index of a location. */
  public int location(String name) {
    return Objects.requireNonNull(locations.get(name));
  }

  /** Returns the invariant of the location with an index. */
  public Guard invariant(int location) {
    return invariants.get(location);
  }

  /** Returns the edges of one instance. */
  public List<PlainEdge> edges(Instance instance) {
    return edges.stream()
        .map(edge -> edge.sync() == null ? edge : edge.on(Channels.of(edge.sync(), instance)))
        .toList();
  }
}
