package org.mlsl.reduction;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.mlsl.ground.Expression;
import org.mlsl.product.CompiledCondition;
import org.mlsl.product.Product;

/** The truth of a wide junction along a run, looking again only at what a step can have changed. */
final class IncrementalGoal {
  private final boolean all;
  private final List<CompiledCondition> parts = new ArrayList<>();
  private final List<List<Integer>> partsByAutomaton = new ArrayList<>();

  /** The parts that are false in a conjunction, or true in a disjunction. */
  private final BitSet deciding = new BitSet();

  IncrementalGoal(Expression expression, boolean all, Product product, DependencyGraph graph) {
    this.all = all;
    for (int automaton = 0; automaton < product.size; automaton++) {
      partsByAutomaton.add(new ArrayList<>());
    }
    for (Expression part : expression.parts(all)) {
      for (int writer : graph.writers(part.reads())) {
        partsByAutomaton.get(writer).add(parts.size());
      }
      parts.add(product.compile(part));
    }
  }

  void refresh(long[] state) {
    for (int part = 0; part < parts.size(); part++) {
      deciding.set(part, parts.get(part).holds(state) != all);
    }
  }

  void moved(int automaton, long[] state) {
    for (int part : partsByAutomaton.get(automaton)) {
      deciding.set(part, parts.get(part).holds(state) != all);
    }
  }

  boolean holds() {
    return deciding.isEmpty() == all;
  }
}
