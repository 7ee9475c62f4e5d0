package org.mlsl.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlsl.acta.Channel;
import org.mlsl.acta.Sync;
import org.mlsl.syntax.TermValues;

/** Finds who can take part in a step of one state, as far as the guards decide that. */
final class Synchronisation {
  private final State state;

  Synchronisation(State state) {
    this.state = state;
  }

  /**
   * Returns the index and values that an edge sends, which are none if it moves alone; or null if
   * its guard is false.
   *
   * @throws ModellingException if the guard or what it sends has no value
   */
  static @Nullable List<Integer> offer(Participant starter) {
    String doing = "tests its guard";
    try {
      if (!starter.guardHolds()) {
        return null;
      }
      doing = starter.edge().sync().map(sync -> "does " + sync).orElse("");
      return starter.operands();
    } catch (TermValues.Undefined e) {
      throw starter.error(doing, e);
    }
  }

  /**
   * Tells whether a receiving edge, which has been given the values, takes a message of its family.
   *
   * @throws ModellingException if its guard or its channel has no value, and the other allows it
   */
  static boolean accepts(Participant receiver, List<Integer> message) {
    ModellingException error = null;
    try {
      List<Integer> index = receiver.operands();
      if (!index.equals(message.subList(0, index.size()))) {
        return false;
      }
    } catch (TermValues.Undefined e) {
      error = receiver.error("does " + receiver.edge().sync().orElseThrow(), e);
    }
    try {
      boolean holds = receiver.guardHolds();
      if (holds && error != null) {
        throw error;
      }
      return holds;
    } catch (TermValues.Undefined e) {
      throw receiver.error("tests its guard", e);
    }
  }

  /** The ways in which an edge can start a step, each with its partners; a faulty one is alone. */
  List<List<Participant>> joined(Participant starter) {
    List<List<Participant>> joint = List.of(List.of(starter));
    List<Integer> message;
    try {
      message = offer(starter);
    } catch (ModellingException e) {
      return joint;
    }
    Sync sync = starter.edge().sync().orElse(null);
    if (message == null || sync == null) {
      return message == null ? List.of() : joint;
    }
    List<List<Participant>> receivers = receivers(starter, message);
    if (!sync.channel().isBroadcast()) {
      return extended(joint, receivers.stream().flatMap(List::stream).toList());
    }
    for (List<Participant> choices : receivers) {
      joint = extended(joint, choices);
    }
    return joint;
  }

  private static List<List<Participant>> extended(
      List<List<Participant>> joint, List<Participant> choices) {
    List<List<Participant>> longer = new ArrayList<>();
    for (List<Participant> some : joint) {
      for (Participant choice : choices) {
        longer.add(Stream.concat(some.stream(), Stream.of(choice)).toList());
      }
    }
    return longer;
  }

  /** For each other instance that can receive a message, or fails to tell, the ways in which. */
  List<List<Participant>> receivers(Participant sender, List<Integer> message) {
    Channel channel = sender.edge().sync().orElseThrow().channel();
    List<List<Participant>> receivers = new ArrayList<>();
    for (Automaton listener : state.automata.listeners(channel, message)) {
      List<Participant> ways = new ArrayList<>();
      for (int edge = 0;
          edge < listener.edges.size() && listener.index != sender.automaton().index;
          edge++) {
        if (listener
            .edges
            .get(edge)
            .sync()
            .filter(sync -> !sync.sends() && sync.channel().equals(channel))
            .isPresent()) {
          Participant.all(listener, edge, state).stream()
              .map(receiver -> receiver.receiving(message))
              .filter(receiver -> joins(receiver, message))
              .forEach(ways::add);
        }
      }
      if (!ways.isEmpty()) {
        receivers.add(ways);
      }
    }
    return receivers;
  }

  private static boolean joins(Participant receiver, List<Integer> message) {
    try {
      return accepts(receiver, message);
    } catch (ModellingException e) {
      return true;
    }
  }

  /** An edge that can send on an urgent channel now, to a partner if it needs one; or null. */
  @Nullable Participant urgentSender() {
    for (Automaton automaton : state.automata.urgent) {
      for (int edge = 0; edge < automaton.edges.size(); edge++) {
        Sync sync = automaton.edges.get(edge).sync().orElse(null);
        if (sync != null && sync.sends() && sync.channel().isUrgent()) {
          for (Participant sender : Participant.all(automaton, edge, state)) {
            if (canSend(sender, sync)) {
              return sender;
            }
          }
        }
      }
    }
    return null;
  }

  private boolean canSend(Participant sender, Sync sync) {
    try {
      List<Integer> message = offer(sender);
      return message != null
          && (sync.channel().isBroadcast() || !receivers(sender, message).isEmpty());
    } catch (ModellingException e) {
      return false;
    }
  }
}
