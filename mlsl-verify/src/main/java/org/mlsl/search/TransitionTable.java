package org.mlsl.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.product.CompiledCondition;
import org.mlsl.product.Successors;

/**
 * The transitions out of each discrete state, worked out when they are first asked for. Their
 * effects and the limits of their targets are stored once each, and numbered from 0.
 */
final class TransitionTable implements Successors.Visitor {
  // A transition.
  private static final int ORDINAL = 0;
  private static final int TARGET = 1;
  private static final int EFFECT = 2;
  private static final int FIELDS = 3;

  // A state.
  private static final int START = 0;
  private static final int END = 1;
  private static final int LIMITS = 2;
  private static final int UNKNOWN = -1;

  private static final int BYTES_OF_A_MAP_ENTRY = 64;

  private final ZoneGraph graph;
  private final StateTable states;
  private final CompiledCondition onTheWay;
  private final Successors successors;
  private final long[] source;

  private final IntList transitions = new IntList();
  private final IntList byState = new IntList();
  private final List<ClockLimits> limits = new ArrayList<>();
  private final List<ClockEffect> effects = new ArrayList<>();
  private final Map<ClockLimits, Integer> numbersOfLimits = new HashMap<>();
  private final Map<ClockEffect, Integer> numbersOfEffects = new HashMap<>();
  private long bytesOfEffects;

  /** It adds the targets to {@code states}, and leaves out those that are not on the way. */
  TransitionTable(ZoneGraph graph, StateTable states, CompiledCondition onTheWay) {
    this.graph = graph;
    this.states = states;
    this.onTheWay = onTheWay;
    this.successors = new Successors(graph.product);
    this.source = new long[graph.product.words];
  }

  /** The number of the first transition out of a state. */
  int start(int state) {
    if (field(state, START) == UNKNOWN) {
      byState.set(FIELDS * state + START, transitions.size() / FIELDS);
      states.read(state, source);
      successors.forEach(source, this);
      byState.set(FIELDS * state + END, transitions.size() / FIELDS);
    }
    return field(state, START);
  }

  /** After {@link #start}, one past the last. */
  int end(int state) {
    return field(state, END);
  }

  private int field(int state, int field) {
    while (byState.size() < FIELDS * (state + 1)) {
      byState.add(UNKNOWN);
    }
    return byState.get(FIELDS * state + field);
  }

  @Override
  public boolean visit(Successors transition) {
    ResourceMonitor.poll();
    if (transition.outcome != Successors.Outcome.TAKEN) {
      add(transition, Expansion.codeOf(transition.outcome), ClockEffect.NOT_TAKEN);
    } else if (onTheWay.holds(transition.target)) {
      int target = states.intern(transition.target);
      if (field(target, LIMITS) == UNKNOWN) {
        ClockLimits found = new ClockLimits(graph, false).read(transition.target);
        byState.set(FIELDS * target + LIMITS, intern(found, limits, numbersOfLimits));
      }
      add(transition, target, field(target, LIMITS));
    }
    return true;
  }

  private void add(Successors transition, int target, int limitsOfTarget) {
    ClockEffect effect = new ClockEffect(transition, limitsOfTarget);
    int known = effects.size();
    transitions.add(transition.ordinal);
    transitions.add(target);
    transitions.add(intern(effect, effects, numbersOfEffects));
    bytesOfEffects += effects.size() > known ? effect.bytes() : 0;
  }

  private static <T> int intern(T value, List<T> values, Map<T, Integer> numbers) {
    Integer known = numbers.get(value);
    if (known != null) {
      return known;
    }
    numbers.put(value, values.size());
    values.add(value);
    return values.size() - 1;
  }

  int ordinal(int transition) {
    return transitions.get(FIELDS * transition + ORDINAL);
  }

  /** A state's number, or {@link Expansion#FAULT} or {@link Expansion#DROPPED}. */
  int target(int transition) {
    return transitions.get(FIELDS * transition + TARGET);
  }

  int effectNumber(int transition) {
    return transitions.get(FIELDS * transition + EFFECT);
  }

  ClockEffect effect(int transition) {
    return effects.get(effectNumber(transition));
  }

  /** The limits of the target of a transition that is taken. The caller must not change them. */
  ClockLimits limits(int transition) {
    return limits.get(effect(transition).limits);
  }

  long bytes() {
    return transitions.bytes()
        + byState.bytes()
        + bytesOfEffects
        + limits.size() * (80 + 24L * graph.dimension)
        + BYTES_OF_A_MAP_ENTRY * ((long) limits.size() + effects.size());
  }

  /** The work done since the last call. */
  long takeWork() {
    return Work.ofGuards(successors.takeGuardsTested());
  }
}
