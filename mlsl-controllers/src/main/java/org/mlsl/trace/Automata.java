package org.mlsl.trace;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.mlsl.acta.Controller;
import org.mlsl.acta.Edge;
import org.mlsl.acta.Instance;
import org.mlsl.acta.Network;
import org.mlsl.elaboration.Channels;
import org.mlsl.elaboration.Environment;
import org.mlsl.road.StandardSensors;
import org.mlsl.traffic.Car;
import org.mlsl.traffic.Snapshot;

/** The instances of a network, with the indexes that keep a step's cost apart from distant cars. */
final class Automata {
  final Network network;
  final Environment globals;
  final List<Automaton> all = new ArrayList<>();

  /** The instances with an invariant that others can break. */
  final List<Automaton> vulnerable = new ArrayList<>();

  private final Map<String, Automaton> byName = new HashMap<>();
  private final Map<String, Set<Automaton>> listeners = new HashMap<>();
  private final Map<String, List<Automaton>> watchers = new HashMap<>();

  Automata(Network network) {
    this.network = network;
    this.globals = Environment.globals(network);
    Snapshot snapshot = network.snapshot();
    boolean standard = StandardSensors.areUsedBy(snapshot);
    Map<Controller, Automaton.Conditions> conditions = new HashMap<>();
    for (Instance instance : network.instances()) {
      Automaton automaton =
          new Automaton(
              all.size(),
              instance,
              globals.of(instance),
              instance.view(snapshot),
              conditions.computeIfAbsent(instance.controller(), Automaton.Conditions::new));
      all.add(automaton);
      byName.put(instance.name(), automaton);
      for (Edge edge : automaton.edges) {
        edge.sync()
            .filter(sync -> !sync.sends())
            .ifPresent(
                sync ->
                    listeners
                        .computeIfAbsent(Channels.of(sync, instance), name -> new LinkedHashSet<>())
                        .add(automaton));
      }
      if (automaton.othersCanBreakInvariant()) {
        vulnerable.add(automaton);
        // No formula can tell the lanes of a car that lies outside its view.
        for (Car car :
            standard
                ? snapshot.carsBetween(automaton.view.from(), automaton.view.to())
                : snapshot.cars()) {
          watchers.computeIfAbsent(car.name(), name -> new ArrayList<>()).add(automaton);
        }
      }
    }
  }

  Automaton named(String instance) {
    return Objects.requireNonNull(byName.get(network.instance(instance).name()));
  }

  /** The instances with an edge that receives on a channel, in the network's order. */
  Set<Automaton> listeners(String channel) {
    return listeners.getOrDefault(channel, Set.of());
  }

  /** The instances whose invariants could depend on the lanes of a car. */
  List<Automaton> watchers(String car) {
    return watchers.getOrDefault(car, List.of());
  }
}
