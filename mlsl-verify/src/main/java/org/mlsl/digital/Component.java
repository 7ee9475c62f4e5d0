package org.mlsl.digital;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Some slots, with the tuples of values that they can have together, numbered from 0. */
final class Component {
  final List<Integer> slots;
  private final DigitalNetwork network;
  private final List<List<Long>> tuples = new ArrayList<>();
  private final Map<List<Long>, Integer> numbers = new HashMap<>();

  Component(DigitalNetwork network, Collection<Integer> slots) {
    this.network = network;
    this.slots = List.copyOf(slots);
  }

  int size() {
    return tuples.size();
  }

  /** Adds the tuple of a state, unless it is known. */
  void add(long[] state) {
    List<Long> tuple = tuple(state);
    if (numbers.putIfAbsent(tuple, tuples.size()) == null) {
      tuples.add(tuple);
    }
  }

  /** The number of the tuple of a state, or -1. */
  int number(long[] state) {
    return numbers.getOrDefault(tuple(state), -1);
  }

  /** Writes a tuple into a state. */
  void load(int number, long[] state) {
    for (int i = 0; i < slots.size(); i++) {
      network.set(state, slots.get(i), tuples.get(number).get(i));
    }
  }

  /** The values that some of the slots have in a tuple. */
  List<Long> values(int number, List<Integer> some) {
    List<Long> values = new ArrayList<>(some.size());
    for (int slot : some) {
      values.add(tuples.get(number).get(slots.indexOf(slot)));
    }
    return values;
  }

  private List<Long> tuple(long[] state) {
    List<Long> tuple = new ArrayList<>(slots.size());
    for (int slot : slots) {
      tuple.add(network.get(state, slot));
    }
    return tuple;
  }

  /** The same tuples on fewer slots. */
  Component projection(Collection<Integer> some) {
    Component projection = new Component(network, some);
    long[] state = network.initial();
    for (int number = 0; number < size(); number++) {
      load(number, state);
      projection.add(state);
    }
    return projection;
  }

  /** Runs an action with each combination of the components' tuples in a state. */
  static void combine(List<Component> components, long[] state, Runnable action) {
    if (components.isEmpty()) {
      action.run();
      return;
    }
    for (int number = 0; number < components.get(0).size(); number++) {
      components.get(0).load(number, state);
      combine(components.subList(1, components.size()), state, action);
    }
  }
}
