package org.mlsl.trace;

import io.vavr.collection.HashSet;
import io.vavr.collection.Map;
import io.vavr.collection.Vector;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.mlsl.acta.Location;
import org.mlsl.elaboration.Member;
import org.mlsl.traffic.Rational;
import org.mlsl.traffic.Snapshot;

/**
 * One state of a network: the time, the traffic, and all locations, variables and clocks.
 * Immutable.
 */
public final class State {
  /**
   * The state of one instance.
   *
   * @param zeroTimes for each clock, the time at which it showed 0, so that a delay changes no
   *     entry
   */
  record Local(
      Location location, Map<String, Rational> variables, Map<String, Rational> zeroTimes) {}

  final Automata automata;
  final Vector<Local> locals;
  final Map<String, Rational> globals;

  /** The instances that are in a committed location. */
  final HashSet<Integer> committed;

  /** The instances whose invariant another has broken. */
  final HashSet<Integer> broken;

  private final Rational time;
  private final Snapshot snapshot;

  State(
      Automata automata,
      Rational time,
      Snapshot snapshot,
      Vector<Local> locals,
      Map<String, Rational> globals,
      HashSet<Integer> committed,
      HashSet<Integer> broken) {
    this.automata = automata;
    this.time = time;
    this.snapshot = snapshot;
    this.locals = locals;
    this.globals = globals;
    this.committed = committed;
    this.broken = broken;
  }

  State after(Rational delay) {
    return new State(automata, time.plus(delay), snapshot, locals, globals, committed, broken);
  }

  State withBroken(HashSet<Integer> instances) {
    return new State(automata, time, snapshot, locals, globals, committed, instances);
  }

  /** Returns the time since the start. */
  public Rational time() {
    return time;
  }

  /** Returns the traffic. */
  public Snapshot snapshot() {
    return snapshot;
  }

  /**
   * Tells whether a step has broken the invariant of an instance that took no part in it, so that
   * time stands still. Only {@code invariants reactive} allows that.
   */
  public boolean hasBrokenInvariant() {
    return !broken.isEmpty();
  }

  /** Returns the location of an instance such as {@code Lcp(A)}. */
  public Location location(String instance) {
    return locals.get(automata.named(instance).index).location();
  }

  /**
   * Returns the value of a global variable, or of a member such as {@code Lcp(A).x}.
   *
   * @throws IllegalArgumentException if that is no variable, clock or parameter
   */
  public Rational value(String name) {
    if (globals.containsKey(name)) {
      return globals.get(name).get();
    }
    Member member = Member.of(automata.network, name);
    if (member.kind() == Member.Kind.LOCATION) {
      throw new IllegalArgumentException(name + " is a location, not a number");
    }
    return Objects.requireNonNull(value(automata.named(member.instance().name()), member.name()));
  }

  /** Returns what a name means within an instance, or null if it is no number there. */
  @Nullable Rational value(Automaton automaton, String name) {
    Local local = locals.get(automaton.index);
    Integer constant = automaton.environment.constants().get(name);
    if (constant != null) {
      return Rational.of(constant);
    } else if (local.zeroTimes().containsKey(name)) {
      return time.minus(local.zeroTimes().get(name).get());
    }
    return local.variables().get(name).orElse(() -> globals.get(name)).getOrNull();
  }

  Rational clock(Automaton automaton, String clock) {
    return time.minus(locals.get(automaton.index).zeroTimes().get(clock).get());
  }

  /**
   * Tells whether the other state has the same locations, variables and lanes, whatever its clocks.
   */
  public boolean isAlike(State other) {
    return snapshot.equals(other.snapshot)
        && globals.equals(other.globals)
        && locals.corresponds(
            other.locals,
            (mine, theirs) ->
                mine.location().name().equals(theirs.location().name())
                    && mine.variables().equals(theirs.variables()));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof State state
        && time.equals(state.time)
        && snapshot.equals(state.snapshot)
        && locals.equals(state.locals)
        && globals.equals(state.globals);
  }

  @Override
  public int hashCode() {
    return Objects.hash(time, snapshot, globals);
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "at time " + time + ": ", "");
    for (Automaton automaton : automata.all) {
      Local local = locals.get(automaton.index);
      String name = automaton.instance.name();
      text.add(name + "." + local.location().name());
      for (String member :
          local
              .variables()
              .keySet()
              .toList()
              .sorted()
              .appendAll(automaton.instance.controller().clocks())) {
        text.add(name + "." + member + " = " + value(automaton, member));
      }
    }
    globals.forEach((name, value) -> text.add(name + " = " + value));
    return text.toString();
  }
}
