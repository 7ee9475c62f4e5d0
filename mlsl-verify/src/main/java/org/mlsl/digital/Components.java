package org.mlsl.digital;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.mlsl.ground.Cell;
import org.mlsl.ground.Expression;
import org.mlsl.ground.GroundEdge;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.product.ProductEdge;

/**
 * Divides the slots that can change. Each automaton has a component for all that it alone writes,
 * with the tuples that it reaches if others allow everything. Each other slot has its own.
 */
final class Components {
  private static final int MOST_TUPLES = 20_000;
  private static final long MOST_COMBINATIONS = 2_000_000;
  private static final long WORK_OF_A_COMBINATION = 1000;

  /** Those of the automata, by their index, and then those of shared cells and global clocks. */
  final List<Component> written = new ArrayList<>();

  /** The cells that can change although no automaton here writes them. */
  final List<Component> inputs = new ArrayList<>();

  private final DigitalNetwork network;
  private final ResourceMonitor monitor;
  private final Map<Integer, Component> bySlot = new HashMap<>();

  Components(DigitalNetwork network, ResourceMonitor monitor) {
    this.network = network;
    this.monitor = monitor;
    List<Cell> cells = network.ground.cells();
    int[] writers = new int[cells.size()];
    network.ground.automata().forEach(each -> each.writes().forEach(cell -> writers[cell]++));
    for (int index = 0; index < network.product.size; index++) {
      Set<Integer> own = new TreeSet<>(network.automaton(index).writes());
      own.removeIf(cell -> writers[cell] > 1 || cells.get(cell).isClock());
      for (int clock = 1; clock <= network.automaton(index).clocks(); clock++) {
        own.add(network.clockSlot(index, clock));
      }
      add(new Component(network, own), written);
    }
    for (int cell = 0; cell < cells.size(); cell++) {
      if (writers[cell] != 1 && cells.get(cell).bits() > 0) {
        add(wholeRange(cell), writers[cell] == 0 ? inputs : written);
      }
    }
    network.globalClocks().forEach(slot -> add(wholeRange(slot), written));
    for (int index = 0; index < network.product.size; index++) {
      explore(index);
    }
  }

  private void add(Component component, List<Component> kind) {
    kind.add(component);
    component.slots.forEach(slot -> bySlot.put(slot, component));
  }

  /** The components of some slots, each once. A constant has none. */
  Set<Component> of(Collection<Integer> slots) {
    Set<Component> components = new LinkedHashSet<>();
    slots.stream().filter(bySlot::containsKey).map(bySlot::get).forEach(components::add);
    return components;
  }

  private Component wholeRange(int slot) {
    Component component = new Component(network, List.of(slot));
    long[] state = network.initial();
    network
        .values(slot)
        .forEach(
            value -> {
              network.set(state, slot, value);
              addWithinLimit(component, state);
            });
    return component;
  }

  private static void addWithinLimit(Component component, long[] state) {
    component.add(state);
    if (component.size() > MOST_TUPLES) {
      throw new Unsupported(
          "an instance or a shared variable with more than %,d states of its own on whole time"
              .formatted(MOST_TUPLES));
    }
  }

  /** Runs an action with each combination of tuples, unless there are too many. */
  void combine(List<Component> components, long[] state, Runnable action) {
    long combinations = 1;
    for (Component component : components) {
      combinations *= component.size();
      if (combinations > MOST_COMBINATIONS) {
        throw new Unsupported("an action on too many shared variables at once");
      }
    }
    monitor.work(WORK_OF_A_COMBINATION * combinations);
    Component.combine(components, state, action);
  }

  /** An edge as its automaton sees it. The others are what its actions touch outside. */
  private record LocalEdge(ProductEdge edge, Expression guard, List<Component> others) {}

  private void explore(int automaton) {
    Component own = written.get(automaton);
    Expression invariant = network.invariant(automaton).weakened(own.slots::contains);
    Expression mayWait = network.mayWait(automaton).weakened(own.slots::contains);
    List<LocalEdge> edges = new ArrayList<>();
    for (ProductEdge edge : network.edges(automaton)) {
      Set<Integer> outside = network.touched(edge);
      outside.removeIf(slot -> own.slots.contains(slot) || !bySlot.containsKey(slot));
      edges.add(
          new LocalEdge(
              edge,
              network.guard(edge).weakened(own.slots::contains),
              outside.stream().map(this::wholeRange).toList()));
    }
    long[] state = network.initial();
    Predicate<long[]> isAllowed = some -> invariant.holds(slot -> network.get(some, slot));
    own.add(state);
    for (int number = 0; number < own.size(); number++) {
      own.load(number, state);
      if (!isAllowed.test(state)) {
        continue;
      }
      monitor.work(WORK_OF_A_COMBINATION * (1L + edges.size()));
      int location = network.product.locationIndex(state, automaton);
      for (LocalEdge local : edges) {
        if (network.ground(local.edge).source() == location
            && local.guard.holds(slot -> network.get(state, slot))) {
          combine(local.others, state, () -> take(local.edge, state.clone(), isAllowed));
        }
      }
      if (mayWait.holds(slot -> network.get(state, slot))) {
        network.advance(automaton, state, network.unit);
        if (isAllowed.test(state)) {
          addWithinLimit(own, state);
        }
      }
    }
  }

  /**
   * A partner's action can still fail after an edge whose invariant is going to forbid the step.
   */
  private void take(ProductEdge edge, long[] state, Predicate<long[]> isAllowed) {
    if (network.apply(edge, state)
        && (edge.role != GroundEdge.Role.ALONE || isAllowed.test(state))) {
      addWithinLimit(written.get(edge.automaton), state);
    }
  }
}
