package org.mlsl.trace;

import io.vavr.collection.HashSet;
import io.vavr.collection.Map;
import java.util.Objects;
import org.mlsl.acta.Action;
import org.mlsl.acta.Edge;
import org.mlsl.elaboration.Environment;
import org.mlsl.formula.Term;
import org.mlsl.syntax.Linear;
import org.mlsl.syntax.Tokens;
import org.mlsl.traffic.Rational;
import org.mlsl.traffic.Snapshot;

/** What the actions of one edge do to a state. */
final class Effects {
  private final Automaton automaton;
  private State state;

  private Effects(Automaton automaton, State state) {
    this.automaton = automaton;
    this.state = state;
  }

  /** Runs the actions and enters the target, whatever the guard and the invariants say. */
  static State of(Automaton automaton, Edge edge, State before) {
    Effects effects = new Effects(automaton, before);
    for (Action action : edge.actions()) {
      try {
        effects.run(action);
      } catch (IllegalArgumentException e) {
        throw new ModellingException(
            edge.place(),
            automaton.instance
                + " does "
                + action
                + " on its edge "
                + edge.source()
                + " -> "
                + edge.target()
                + ", but "
                + e.getMessage());
      }
    }
    State.Local local = effects.local();
    effects.update(
        effects.state.snapshot(),
        new State.Local(automaton.location(edge.target()), local.variables(), local.zeroTimes()),
        effects.state.globals);
    return effects.state;
  }

  private State.Local local() {
    return state.locals.get(automaton.index);
  }

  private void run(Action action) {
    if (action instanceof Action.Assign assign) {
      assign(assign.name(), value(assign.value()));
      return;
    }
    String car = automaton.instance.car().orElseThrow();
    Snapshot snapshot = state.snapshot();
    if (action instanceof Action.Claim claim) {
      snapshot = snapshot.claim(car, Tokens.wholeNumber(value(claim.lane()), "a lane"));
    } else if (action instanceof Action.Keep keep) {
      snapshot = snapshot.keep(car, Tokens.wholeNumber(value(keep.lane()), "a lane"));
    } else if (action instanceof Action.Reserve) {
      snapshot = snapshot.reserve(car);
    } else if (action instanceof Action.Unclaim) {
      snapshot = snapshot.unclaim(car);
    } else {
      throw new IllegalStateException("no meaning is known for " + action);
    }
    update(snapshot, local(), state.globals);
  }

  private void assign(String name, Rational value) {
    State.Local local = local();
    if (local.zeroTimes().containsKey(name)) {
      update(
          state.snapshot(),
          new State.Local(
              local.location(),
              local.variables(),
              local.zeroTimes().put(name, state.time().minus(value))),
          state.globals);
      return;
    }
    boolean own = local.variables().containsKey(name);
    Environment.Range range =
        Objects.requireNonNull(
            (own ? automaton.environment : state.automata.globals).variables().get(name));
    if (value.compareTo(Rational.of(range.low())) < 0
        || value.compareTo(Rational.of(range.high())) > 0) {
      throw new IllegalArgumentException(value + " is outside the range " + range + " of " + name);
    } else if (own) {
      update(
          state.snapshot(),
          new State.Local(local.location(), local.variables().put(name, value), local.zeroTimes()),
          state.globals);
    } else {
      update(state.snapshot(), local, state.globals.put(name, value));
    }
  }

  private Rational value(Term term) {
    return Linear.of(term)
        .value(
            part ->
                part.equals(Term.highestLane())
                    ? Rational.of(state.snapshot().lanes() - 1)
                    : Objects.requireNonNull(state.value(automaton, part.toString())));
  }

  private void update(Snapshot snapshot, State.Local local, Map<String, Rational> globals) {
    int index = automaton.index;
    HashSet<Integer> committed =
        local.location().isCommitted() ? state.committed.add(index) : state.committed.remove(index);
    state =
        new State(
            state.automata,
            state.time(),
            snapshot,
            state.locals.update(index, local),
            globals,
            committed,
            state.broken);
  }
}
