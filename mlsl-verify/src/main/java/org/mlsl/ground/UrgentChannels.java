package org.mlsl.ground;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mlsl.limit.ResourceMonitor;

/** Says in each location of a sender when a step on an urgent channel keeps time from passing. */
final class UrgentChannels {
  private record Receiver(int automaton, Expression ready) {}

  private UrgentChannels() {}

  static List<GroundAutomaton> add(List<GroundAutomaton> automata, Set<Integer> urgent) {
    if (urgent.isEmpty()) {
      return automata;
    }
    Map<Integer, List<Receiver>> receivers = new HashMap<>();
    for (GroundAutomaton automaton : automata) {
      for (GroundEdge edge : automaton.edges()) {
        if (edge.role() == GroundEdge.Role.RECEIVE && urgent.contains(edge.channel())) {
          receivers
              .computeIfAbsent(edge.channel(), unused -> new ArrayList<>())
              .add(
                  new Receiver(
                      automaton.cell(),
                      Expression.is(automaton.cell(), edge.source()).and(edge.guard())));
        }
      }
    }
    return automata.stream().map(automaton -> add(automaton, urgent, receivers)).toList();
  }

  private static GroundAutomaton add(
      GroundAutomaton sender, Set<Integer> urgent, Map<Integer, List<Receiver>> receivers) {
    List<GroundLocation> locations = new ArrayList<>(sender.locations());
    for (GroundEdge edge : sender.edges()) {
      if (edge.role() != GroundEdge.Role.ALONE
          && !edge.role().receives()
          && urgent.contains(edge.channel())) {
        ResourceMonitor.poll();
        Expression partner =
            edge.role() == GroundEdge.Role.BROADCAST
                ? Expression.constant(true)
                : Expression.junction(
                    false,
                    receivers.getOrDefault(edge.channel(), List.of()).stream()
                        .filter(receiver -> receiver.automaton != sender.cell())
                        .map(Receiver::ready)
                        .toList());
        GroundLocation old = locations.get(edge.source());
        locations.set(
            edge.source(),
            old.withConditions(old.invariant(), old.urgentWhen().or(edge.guard().and(partner))));
      }
    }
    return sender.with(locations, sender.edges());
  }
}
