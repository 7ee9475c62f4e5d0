package org.mlsl.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.mlsl.ground.GroundEdge;
import org.mlsl.product.ProductEdge;
import org.mlsl.product.ProductLocation;

/**
 * Takes a transition that an automaton starts: a uniform choice of edge, and then of partners. Of
 * the cases of one edge and selection, a state and a message enable at most one, so that they weigh
 * as the edge does.
 */
public final class RandomSteps {
  private static final int MOST_WAYS = 1 << 16;

  /** Says that it could not be told whether a broadcast exists. */
  public static final class TooManyWays extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooManyWays() {
      super(
          "a broadcast can be received in more than "
              + MOST_WAYS
              + " ways, and invariants forbid nearly all",
          null,
          false,
          false);
    }
  }

  private record Receiver(int automaton, ProductEdge edge) {}

  /** The transition last taken. */
  final TrialTransition firing;

  private final CompiledModel model;
  private final TimedState state;
  private final List<ProductEdge> starters = new ArrayList<>();
  private final List<Receiver> receivers = new ArrayList<>();

  /**
   * The i-th receiver of a broadcast has the edges from {@code ends[i - 1]} up to {@code ends[i]}.
   */
  private final int[] ends;

  RandomSteps(CompiledModel model, TimedState state) {
    this.model = model;
    this.state = state;
    this.firing = new TrialTransition(model, state);
    this.ends = new int[model.size + 1];
  }

  /**
   * Tells whether there was a transition to take.
   *
   * @param committed whether any automaton is in a committed location
   */
  boolean take(int automaton, boolean committed, SplittableRandom random) {
    ProductLocation location = state.location(automaton);
    boolean needsCommitted = committed && !location.committed;
    starters.clear();
    for (ProductEdge edge : location.starting) {
      if (state.isEnabled(automaton, edge)) {
        starters.add(edge);
      }
    }
    // The first that works, in a random order, is uniform among those that work.
    while (!starters.isEmpty()) {
      ProductEdge edge = removeAny(starters, random);
      start(automaton, edge);
      if (edge.role == GroundEdge.Role.ALONE
          ? !needsCommitted && firing.take()
          : edge.role == GroundEdge.Role.SEND
              ? handshake(needsCommitted, random)
              : broadcast(needsCommitted, random)) {
        return true;
      }
    }
    return false;
  }

  /** Takes an edge that reports why an automaton is {@link SampledDelays#failing}. */
  void fail(int automaton) {
    for (ProductEdge edge : state.location(automaton).starting) {
      if (edge.reportsFault && state.isEnabled(automaton, edge)) {
        start(automaton, edge);
        firing.take();
        return;
      }
    }
    throw new IllegalStateException("no edge reports the modelling error");
  }

  private void start(int automaton, ProductEdge edge) {
    firing.movers[0] = automaton;
    firing.edges[0] = edge;
    firing.count = 1;
  }

  private static <T> T removeAny(List<T> choices, SplittableRandom random) {
    int last = choices.size() - 1;
    Collections.swap(choices, last == 0 ? 0 : random.nextInt(last + 1), last);
    return choices.remove(last);
  }

  /** Lists the enabled receiving edges, and returns how many automata have one. */
  private int findReceivers() {
    int sender = firing.movers[0];
    int channel = model.compiled.channels.get(sender, firing.edges[0].channel);
    receivers.clear();
    int found = 0;
    CompressedRows listeners = model.dependencies.listeners;
    for (int place = listeners.start(channel); place < listeners.start(channel + 1); place++) {
      int listener = listeners.at(place);
      for (ProductEdge edge : state.location(listener).receiving) {
        if (listener != sender
            && model.compiled.channels.get(listener, edge.channel) == channel
            && state.isEnabled(listener, edge)) {
          receivers.add(new Receiver(listener, edge));
        }
      }
      if (receivers.size() > ends[found]) {
        ends[++found] = receivers.size();
      }
    }
    return found;
  }

  private boolean isCommitted(Receiver receiver) {
    return state.location(receiver.automaton).committed;
  }

  private void join(int place, Receiver receiver) {
    firing.movers[place] = receiver.automaton;
    firing.edges[place] = receiver.edge;
  }

  private boolean handshake(boolean needsCommitted, SplittableRandom random) {
    findReceivers();
    while (!receivers.isEmpty()) {
      firing.count = 2;
      Receiver receiver = removeAny(receivers, random);
      join(1, receiver);
      if ((!needsCommitted || isCommitted(receiver)) && firing.take()) {
        return true;
      }
    }
    return false;
  }

  private boolean broadcast(boolean needsCommitted, SplittableRandom random) {
    firing.count = 1 + findReceivers();
    if (needsCommitted && receivers.stream().noneMatch(this::isCommitted)) {
      return false;
    }
    long ways = 1;
    for (int i = 1; i < firing.count; i++) {
      ways = Math.min(MOST_WAYS + 1, ways * (ends[i] - ends[i - 1]));
    }
    for (int tries = ways > MOST_WAYS ? MOST_WAYS : 1; tries > 0; tries--) {
      for (int i = 1; i < firing.count; i++) {
        join(i, receivers.get(random.nextInt(ends[i - 1], ends[i])));
      }
      if (firing.take()) {
        return true;
      }
    }
    if (ways > MOST_WAYS) {
      throw new TooManyWays();
    }
    return ways > 1 && takeAnyWay((int) ways, random);
  }

  /** Goes through all ways to receive a broadcast, and takes one of those that exist. */
  private boolean takeAnyWay(int ways, SplittableRandom random) {
    int existing = 0;
    int chosen = 0;
    for (int way = 0; way < ways; way++) {
      receive(way);
      if (firing.exists() && random.nextInt(++existing) == 0) {
        chosen = way;
      }
    }
    receive(chosen);
    return firing.take();
  }

  private void receive(int way) {
    int rest = way;
    for (int i = 1; i < firing.count; i++) {
      int choices = ends[i] - ends[i - 1];
      join(i, receivers.get(ends[i - 1] + rest % choices));
      rest /= choices;
    }
  }
}
