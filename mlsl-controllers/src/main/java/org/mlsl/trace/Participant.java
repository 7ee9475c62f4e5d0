package org.mlsl.trace;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mlsl.acta.Edge;
import org.mlsl.acta.Sync;
import org.mlsl.elaboration.Operand;
import org.mlsl.elaboration.Selections;
import org.mlsl.formula.Term;
import org.mlsl.syntax.TermValues;

/**
 * An instance that takes an edge in a state, with the values that the edge has selected and
 * received. Methods throw {@link TermValues.Undefined} for what has no value.
 */
record Participant(Automaton automaton, int index, Map<String, Integer> bound, State state) {
  /** The ways to take an edge from its source, one for each choice of what it selects. */
  static List<Participant> all(Automaton automaton, int edge, State state) {
    return !automaton.leaves(edge, state)
        ? List.of()
        : Selections.of(automaton.edges.get(edge), automaton.environment).stream()
            .map(selected -> new Participant(automaton, edge, selected, state))
            .toList();
  }

  /** Returns null unless the move gives each name that its edge selects a value of its domain. */
  static @Nullable Participant of(Automaton automaton, Move move, State state) {
    Map<String, Integer> selected = new LinkedHashMap<>();
    automaton
        .edges
        .get(move.edge())
        .selections()
        .forEach(
            (name, domain) ->
                selected.put(
                    name, automaton.environment.number(move.selected().get(name), domain)));
    return selected.containsValue(null) || selected.size() != move.selected().size()
        ? null
        : new Participant(automaton, move.edge(), selected, state);
  }

  Edge edge() {
    return automaton.edges.get(index);
  }

  Move move() {
    Move move = Move.of(automaton.instance.name(), index);
    for (Map.Entry<String, Term> selected :
        Selections.terms(edge(), bound, automaton.environment).entrySet()) {
      move = move.selecting(selected.getKey(), selected.getValue());
    }
    return move;
  }

  StateValues values() {
    return new StateValues(state, automaton, automaton.bound(index), bound);
  }

  boolean guardHolds() {
    return automaton.guard(index).holds(values());
  }

  /** The index of its channel if it has one, and then the values if it sends. */
  List<Integer> operands() {
    List<Integer> operands = new ArrayList<>();
    for (Operand operand : edge().sync().map(Operand::of).orElse(List.of())) {
      Sync sync = edge().sync().orElseThrow();
      boolean picks = operands.isEmpty() && sync.index().isPresent();
      operands.add(
          values()
              .within(
                  operand.term(),
                  automaton.environment.range(operand.domain()),
                  operand.domain().isCars(),
                  (picks ? "the indexes of " : "the values of ") + sync.channel().name()));
    }
    return operands;
  }

  /** The same with the values of a message, which has the index of its channel first. */
  Participant receiving(List<Integer> message) {
    List<Term> names = edge().sync().orElseThrow().values();
    Map<String, Integer> more = new LinkedHashMap<>(bound);
    for (int i = 0; i < names.size(); i++) {
      more.put(names.get(i).toString(), message.get(message.size() - names.size() + i));
    }
    return new Participant(automaton, index, more, state);
  }

  /** A modelling error on its edge. */
  ModellingException error(String doing, IllegalArgumentException cause) {
    return new ModellingException(
        edge().place(),
        automaton.instance
            + " "
            + doing
            + " on its edge "
            + edge().source()
            + " -> "
            + edge().target()
            + ", but "
            + cause.getMessage());
  }
}
