package org.mlsl.digital;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.mlsl.ground.GroundEdge;
import org.mlsl.product.ProductEdge;

/**
 * The levels of the diagrams. Components that affect each other lie close together, which on a road
 * is the order of the cars. What others read of an automaton has a level apart from the rest, so
 * that their conditions stay small. The inputs come last, and only conditions have them.
 */
final class Levels {
  private static final int MOST_LEVELS = 1000;

  /** The number of levels of a state. */
  final int ofState;

  private final List<Component> levels = new ArrayList<>();
  private final Map<Integer, Integer> bySlot = new HashMap<>();

  Levels(DigitalNetwork network, Components components) {
    Map<Component, Set<Component>> neighbours = new LinkedHashMap<>();
    components.written.forEach(each -> neighbours.put(each, new LinkedHashSet<>()));
    Set<Integer> visible = new HashSet<>();
    Map<List<Object>, Set<Component>> ends = new LinkedHashMap<>();
    for (int index = 0; index < network.product.size; index++) {
      Component own = components.written.get(index);
      Set<Integer> used = network.invariant(index).and(network.mayWait(index)).reads();
      for (ProductEdge edge : network.edges(index)) {
        used.addAll(network.guard(edge).reads());
        used.addAll(network.touched(edge));
        if (edge.role != GroundEdge.Role.ALONE) {
          ends.computeIfAbsent(
                  List.of(edge.channel, edge.role.receives()), unused -> new LinkedHashSet<>())
              .add(own);
          link(
              neighbours,
              own,
              ends.getOrDefault(List.of(edge.channel, !edge.role.receives()), Set.of()));
        }
      }
      own.slots.forEach(used::remove);
      visible.addAll(used);
      link(neighbours, own, components.of(used));
    }
    for (Component component : order(neighbours)) {
      add(component, component.slots.stream().filter(visible::contains).toList());
      add(component, component.slots.stream().filter(slot -> !visible.contains(slot)).toList());
    }
    this.ofState = levels.size();
    components.inputs.forEach(input -> add(input, input.slots));
    if (levels.size() > MOST_LEVELS) {
      throw new Unsupported("a product of so many instances");
    }
  }

  private static void link(
      Map<Component, Set<Component>> neighbours, Component own, Set<Component> others) {
    for (Component other : others) {
      if (neighbours.containsKey(other) && !other.equals(own)) {
        Objects.requireNonNull(neighbours.get(own)).add(other);
        neighbours.get(other).add(own);
      }
    }
  }

  /** Cuthill and McKee's order: breadth-first, from a far end of each connected part. */
  private static Set<Component> order(Map<Component, Set<Component>> neighbours) {
    Set<Component> order = new LinkedHashSet<>();
    for (Component component : neighbours.keySet()) {
      if (!order.contains(component)) {
        List<Component> part = List.of(component);
        for (int sweep = 0; sweep < 3; sweep++) {
          part = breadthFirst(part.get(part.size() - 1), neighbours);
        }
        order.addAll(part);
      }
    }
    return order;
  }

  private static List<Component> breadthFirst(
      Component start, Map<Component, Set<Component>> neighbours) {
    Function<Component, Set<Component>> around = each -> neighbours.getOrDefault(each, Set.of());
    List<Component> order = new ArrayList<>(List.of(start));
    Set<Component> seen = new HashSet<>(order);
    for (int next = 0; next < order.size(); next++) {
      around.apply(order.get(next)).stream()
          .sorted(Comparator.comparingInt(each -> around.apply(each).size()))
          .filter(seen::add)
          .forEachOrdered(order::add);
    }
    return order;
  }

  private void add(Component component, List<Integer> slots) {
    if (!slots.isEmpty()) {
      slots.forEach(slot -> bySlot.put(slot, levels.size()));
      levels.add(component.projection(slots));
    }
  }

  Component get(int level) {
    return levels.get(level);
  }

  /** The number of values at each level, the inputs included. */
  int[] sizes() {
    return levels.stream().mapToInt(Component::size).toArray();
  }

  /** The levels of some slots, rising. A constant has none. */
  int[] of(Collection<Integer> slots) {
    Set<Integer> found = new TreeSet<>();
    slots.stream().filter(bySlot::containsKey).map(bySlot::get).forEach(found::add);
    return found.stream().mapToInt(Integer::intValue).toArray();
  }

  /** A state as a vector of the diagrams. */
  int[] vector(long[] state) {
    int[] vector = new int[ofState];
    Arrays.setAll(vector, level -> levels.get(level).number(state));
    return vector;
  }
}
