package org.mlsl.trace;

import io.vavr.collection.HashSet;
import io.vavr.control.Either;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlsl.acta.InvariantMode;
import org.mlsl.acta.Sync;
import org.mlsl.elaboration.Channels;

/** The discrete steps out of one concrete state. */
final class Transitions {
  private final State state;
  private final Automata automata;

  Transitions(State state) {
    this.state = state;
    this.automata = state.automata;
  }

  /** Returns the joint moves whose guards hold, before priorities and invariants have their say. */
  List<Step.Transition> candidates() {
    List<Step.Transition> candidates = new ArrayList<>();
    for (Automaton automaton : automata.all) {
      for (int edge = 0; edge < automaton.edges.size(); edge++) {
        if (automaton.edges.get(edge).sync().map(Sync::sends).orElse(true)
            && automaton.isEnabled(edge, state)) {
          for (List<Move> moves : joined(automaton, edge)) {
            candidates.add(new Step.Transition(moves));
          }
        }
      }
    }
    return candidates;
  }

  private List<List<Move>> joined(Automaton sender, int edge) {
    List<List<Move>> joint = List.of(List.of(Move.of(sender.instance.name(), edge)));
    Sync sync = sender.edges.get(edge).sync().orElse(null);
    if (sync == null) {
      return joint;
    }
    List<List<Move>> receivers = receivers(sender, sync);
    if (!sync.channel().isBroadcast()) {
      return extended(joint, receivers.stream().flatMap(List::stream).toList());
    }
    for (List<Move> choices : receivers) {
      joint = extended(joint, choices);
    }
    return joint;
  }

  private static List<List<Move>> extended(List<List<Move>> joint, List<Move> choices) {
    List<List<Move>> longer = new ArrayList<>();
    for (List<Move> moves : joint) {
      for (Move choice : choices) {
        longer.add(Stream.concat(moves.stream(), Stream.of(choice)).toList());
      }
    }
    return longer;
  }

  /** For each other instance that can receive, the moves by which it can. */
  private List<List<Move>> receivers(Automaton sender, Sync sent) {
    String channel = Channels.of(sent, sender.instance);
    List<List<Move>> receivers = new ArrayList<>();
    for (Automaton listener : automata.listeners(channel)) {
      List<Move> moves = new ArrayList<>();
      for (int edge = 0; edge < listener.edges.size() && listener.index != sender.index; edge++) {
        Sync sync = listener.edges.get(edge).sync().orElse(null);
        if (sync != null
            && !sync.sends()
            && Channels.of(sync, listener.instance).equals(channel)
            && listener.isEnabled(edge, state)) {
          moves.add(Move.of(listener.instance.name(), edge));
        }
      }
      if (!moves.isEmpty()) {
        receivers.add(moves);
      }
    }
    return receivers;
  }

  /** Returns why the transition does not exist, or else the state after it. */
  Either<String, State> take(Step.Transition transition) {
    String refusal = refusal(transition.moves());
    if (refusal != null) {
      return Either.left(refusal);
    }
    State next = state;
    Set<Automaton> movers = new LinkedHashSet<>();
    for (Move move : transition.moves()) {
      Automaton automaton = automata.named(move.instance());
      movers.add(automaton);
      next = Effects.of(automaton, automaton.edges.get(move.edge()), next);
    }
    HashSet<Integer> broken = state.broken;
    for (Automaton automaton : affected(movers, next)) {
      if (automaton.invariant(next).holds(next, automaton)) {
        broken = broken.remove(automaton.index);
      } else if (movers.contains(automaton)
          || automata.network.invariants() == InvariantMode.BLOCKING) {
        return Either.left(
            "it would break the invariant of "
                + automaton.instance
                + "."
                + next.locals.get(automaton.index).location().name());
      } else {
        broken = broken.add(automaton.index);
      }
    }
    return Either.right(next.withBroken(broken));
  }

  private Set<Automaton> affected(Set<Automaton> movers, State next) {
    Set<Automaton> affected = new LinkedHashSet<>(movers);
    for (Automaton mover : movers) {
      String car = mover.instance.car().orElse(null);
      if (car != null && !next.snapshot().car(car).equals(state.snapshot().car(car))) {
        affected.addAll(automata.watchers(car));
      }
    }
    if (!next.globals.equals(state.globals)) {
      affected.addAll(automata.vulnerable);
    }
    return affected;
  }

  private @Nullable String refusal(List<Move> moves) {
    boolean urgentEnough = state.committed.isEmpty();
    for (Move move : moves) {
      Automaton automaton = automata.named(move.instance());
      if (move.edge() < 0 || move.edge() >= automaton.edges.size()) {
        return move.instance() + " has no edge " + move.edge();
      } else if (!automaton.isEnabled(move.edge(), state)) {
        return move.instance()
            + " is elsewhere, or its guard is false, for "
            + automaton.edges.get(move.edge());
      }
      urgentEnough |= state.committed.contains(automaton.index);
    }
    if (!isComplete(moves)) {
      return "these edges do not synchronise in this way";
    }
    return urgentEnough
        ? null
        : automata.all.get(state.committed.head()).instance
            + " is in a committed location and goes first";
  }

  private boolean isComplete(List<Move> moves) {
    Automaton sender = automata.named(moves.get(0).instance());
    Sync sync = sender.edges.get(moves.get(0).edge()).sync().orElse(null);
    if (sync == null || !sync.sends()) {
      return sync == null && moves.size() == 1;
    }
    List<List<Move>> receivers = receivers(sender, sync);
    if (!sync.channel().isBroadcast()) {
      return moves.size() == 2
          && receivers.stream().anyMatch(choices -> choices.contains(moves.get(1)));
    }
    return moves.size() == receivers.size() + 1
        && IntStream.range(0, receivers.size())
            .allMatch(i -> receivers.get(i).contains(moves.get(i + 1)));
  }

  Optional<String> whyNot(Move move) {
    Automaton automaton = automata.named(move.instance());
    if (move.edge() < 0 || move.edge() >= automaton.edges.size()) {
      throw new IllegalArgumentException(move.instance() + " has no edge " + move.edge());
    } else if (!automaton.isEnabled(move.edge(), state)) {
      return Optional.of(DisabledReasons.of(automaton, move.edge(), state));
    }
    Sync sync = automaton.edges.get(move.edge()).sync().orElse(null);
    List<Step.Transition> joint =
        sync == null || sync.sends()
            ? joined(automaton, move.edge()).stream().map(Step.Transition::new).toList()
            : candidates().stream().filter(other -> other.moves().contains(move)).toList();
    if (sync != null && joint.isEmpty()) {
      return Optional.of(
          "no other instance can "
              + (sync.sends() ? "receive " : "send ")
              + Channels.of(sync, automaton.instance)
              + " now");
    }
    return joint.stream().anyMatch(this::exists)
        ? Optional.empty()
        : Optional.of(take(joint.get(0)).getLeft());
  }

  /** Tells whether a candidate exists. A faulty one does: a modelling error disables no edge. */
  boolean exists(Step.Transition candidate) {
    try {
      return take(candidate).isRight();
    } catch (ModellingException e) {
      return true;
    }
  }
}
