package org.mlsl.digital;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mlsl.diagram.RelationNode;
import org.mlsl.diagram.RelationTable;
import org.mlsl.product.ProductEdge;

/** What edges and ticks do to states, as diagrams. Guards and invariants come on top. */
final class EffectRelations {
  /** The relation of an edge's actions, and the condition that they are a modelling error. */
  record Effect(RelationNode relation, RelationNode fails) {}

  private final DigitalNetwork network;
  private final Components components;
  private final Levels levels;
  private final RelationTable relations;
  private final Map<ProductEdge, Effect> known = new HashMap<>();

  EffectRelations(
      DigitalNetwork network, Components components, Levels levels, RelationTable relations) {
    this.network = network;
    this.components = components;
    this.levels = levels;
    this.relations = relations;
  }

  Effect of(ProductEdge edge) {
    return known.computeIfAbsent(edge, this::tabulate);
  }

  private Effect tabulate(ProductEdge edge) {
    Set<Integer> slots = network.touched(edge);
    slots.add(network.automaton(edge.automaton).cell());
    Rows taken = new Rows(List.copyOf(components.of(slots)));
    Rows failing = new Rows(taken.changed);
    long[] state = network.initial();
    int source = network.ground(edge).source();
    components.combine(
        taken.changed,
        state,
        () -> {
          if (network.product.locationIndex(state, edge.automaton) == source) {
            long[] next = state.clone();
            if (network.apply(edge, next)) {
              taken.add(state, next);
            } else {
              failing.add(state, state);
            }
          }
        });
    return new Effect(taken.relation(), failing.relation());
  }

  /** A tick of the clocks of one of the written components, by its place among them. */
  RelationNode tick(int place) {
    Component component = components.written.get(place);
    Rows rows = new Rows(List.of(component));
    long[] state = network.initial();
    components.combine(
        rows.changed,
        state,
        () -> {
          long[] next = state.clone();
          if (place < network.product.size) {
            network.advance(place, next, network.unit);
          } else {
            network.tickGlobal(component.slots.get(0), next);
          }
          rows.add(state, next);
        });
    return rows.relation();
  }

  /** Pairs of states, on the levels of some components. */
  private final class Rows {
    final List<Component> changed;
    private final int[] at;
    private final List<int[]> rows = new ArrayList<>();

    Rows(List<Component> changed) {
      this.changed = changed;
      this.at = levels.of(changed.stream().flatMap(each -> each.slots.stream()).toList());
    }

    void add(long[] before, long[] after) {
      // A tuple is missing only where the automaton's own guard or invariant rules the step out.
      if (changed.stream().allMatch(component -> component.number(after) >= 0)) {
        int[] row = new int[2 * at.length];
        Arrays.setAll(row, i -> levels.get(at[i / 2]).number(i % 2 == 0 ? before : after));
        rows.add(row);
      }
    }

    RelationNode relation() {
      return relations.of(at, rows);
    }
  }
}
