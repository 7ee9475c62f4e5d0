package org.mlsl.ground;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;

/**
 * An instance with its formulas grounded. Its edges have the indexes of its controller's.
 *
 * @param cell the cell that holds its location
 * @param clocks how many clocks it has
 */
public record GroundAutomaton(
    int cell, int clocks, List<GroundLocation> locations, List<GroundEdge> edges) {
  /** The cells that it can change, its location first. */
  public Set<Integer> writes() {
    Set<Integer> cells = new LinkedHashSet<>(List.of(cell));
    for (GroundEdge edge : edges) {
      for (Update update : edge.updates()) {
        cells.add(update.cell());
      }
    }
    return cells;
  }

  /** The cells that it reads or writes in any way. */
  public Set<Integer> uses() {
    Set<Integer> cells = writes();
    for (GroundLocation location : locations) {
      cells.addAll(location.invariant().reads());
    }
    for (GroundEdge edge : edges) {
      cells.addAll(edge.guard().reads());
      cells.addAll(edge.touches());
    }
    return cells;
  }

  /** The same automaton with each guard and invariant replaced. */
  public GroundAutomaton withConditions(UnaryOperator<Expression> change) {
    List<GroundLocation> newLocations = new ArrayList<>();
    for (GroundLocation old : locations) {
      newLocations.add(
          new GroundLocation(
              old.urgent(), old.committed(), old.ceilings(), change.apply(old.invariant())));
    }
    List<GroundEdge> newEdges = new ArrayList<>();
    for (GroundEdge old : edges) {
      newEdges.add(old.withGuard(change.apply(old.guard())));
    }
    return new GroundAutomaton(cell, clocks, newLocations, newEdges);
  }

  /** The same automaton, in which the edges whose indexes pass a test never fire. */
  public GroundAutomaton without(IntPredicate struckOut) {
    List<GroundEdge> newEdges = new ArrayList<>();
    for (GroundEdge edge : edges) {
      newEdges.add(
          struckOut.test(newEdges.size()) ? edge.withGuard(Expression.constant(false)) : edge);
    }
    return new GroundAutomaton(cell, clocks, locations, newEdges);
  }
}
