package org.mlsl.export.tchecker;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mlsl.export.common.ExportedNetwork.Member;
import org.mlsl.ground.GroundEdge;
import org.mlsl.ground.GroundEdge.Role;

/**
 * The events and synchronisation vectors. TChecker runs the statements of a step in the order of
 * its vector, so each lists the sender, the receivers in run order, and the monitor.
 */
public final class TCheckerSyncs {
  private record Event(Role role, int channel) {
    static Event of(GroundEdge edge) {
      return new Event(edge.role(), edge.channel());
    }
  }

  private record Party(int member, Event event) {}

  private final TCheckerFile file;
  private final Map<Event, String> names = new HashMap<>();
  private final Set<Party> parties = new HashSet<>();
  private final List<String> vectors = new ArrayList<>();

  /** Declares the events. */
  public TCheckerSyncs(TCheckerFile file) {
    this.file = file;
    List<Member> members = file.exported.members;
    for (Member member : members) {
      List<GroundEdge> edges = member.automaton().edges();
      for (int i = 0; i < edges.size(); i++) {
        Event event = Event.of(edges.get(i));
        if (event.role() != Role.ALONE && !names.containsKey(event)) {
          String name =
              file.identifiers.fresh(
                  (event.role().receives() ? "receive_" : "send_") + member.channel(i));
          names.put(event, name);
          file.line("event:" + name);
        }
      }
    }
    for (Member member : members) {
      member.automaton().edges().stream()
          .map(Event::of)
          .distinct()
          .filter(event -> !event.role().receives())
          .forEach(event -> join(new Party(member.index(), event)));
    }
  }

  private void join(Party sender) {
    Role role = sender.event().role();
    Event answer =
        new Event(role == Role.SEND ? Role.RECEIVE : Role.LISTEN, sender.event().channel());
    List<Party> receivers =
        file.exported.members.stream()
            .filter(
                member ->
                    role != Role.ALONE
                        && member.index() != sender.member()
                        && member.has(answer.role(), answer.channel()))
            .map(member -> new Party(member.index(), answer))
            .toList();
    if (role == Role.SEND) {
      receivers.forEach(receiver -> add(sender, List.of(receiver)));
    } else {
      add(sender, receivers);
    }
  }

  private void add(Party sender, List<Party> receivers) {
    List<Party> all = new ArrayList<>(List.of(sender));
    all.addAll(receivers);
    parties.addAll(all);
    StringBuilder vector = new StringBuilder("sync:");
    for (Party party : all) {
      vector
          .append(file.processes.get(party.member()))
          .append('@')
          .append(name(party.event()))
          .append(':');
    }
    vectors.add(vector + monitors(file.step));
  }

  private String monitors(String event) {
    StringBuilder vector = new StringBuilder(file.monitor + "@" + event);
    file.ceilings.forEach(
        ceiling -> vector.append(':').append(ceiling.process).append('@').append(event));
    return vector.toString();
  }

  private String name(Event event) {
    return names.getOrDefault(event, file.tau);
  }

  /** The event of an edge, unless it has no partner: TChecker would let it go alone. */
  Optional<String> event(Member member, GroundEdge edge) {
    Event event = Event.of(edge);
    return parties.contains(new Party(member.index(), event))
        ? Optional.of(name(event))
        : Optional.empty();
  }

  public void write() {
    file.line("");
    vectors.forEach(file::line);
    if (!file.ceilings.isEmpty()) {
      if (vectors.isEmpty()) {
        // An event without a vector goes alone, and would let a bound go unnoticed.
        file.line("sync:" + monitors(file.step));
      }
      file.line("sync:" + monitors(file.accept));
    }
  }
}
