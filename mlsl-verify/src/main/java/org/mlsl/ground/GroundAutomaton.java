package org.mlsl.ground;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;

/**
 * An instance with its formulas grounded.
 *
 * @param cell the cell that holds its location
 * @param clocks how many clocks of its own it has
 * @param globalClocks the cells of the global clocks that it uses, which it numbers after its own
 */
public record GroundAutomaton(
    int cell,
    int clocks,
    List<Integer> globalClocks,
    List<GroundLocation> locations,
    List<GroundEdge> edges) {
  /** The cells that it can change, its location first. Setting a global clock counts as that. */
  public Set<Integer> writes() {
    Set<Integer> cells = new LinkedHashSet<>(List.of(cell));
    for (GroundEdge edge : edges) {
      for (Update update : edge.updates()) {
        cells.addAll(update.targets());
      }
      for (int clock : edge.resets().keySet()) {
        if (clock > clocks) {
          cells.add(globalClocks.get(clock - clocks - 1));
        }
      }
    }
    return cells;
  }

  /** The cells that it reads or writes in any way. */
  public Set<Integer> uses() {
    Set<Integer> cells = writes();
    for (GroundLocation location : locations) {
      cells.addAll(location.invariant().reads());
      cells.addAll(location.urgentWhen().reads());
    }
    for (GroundEdge edge : edges) {
      cells.addAll(edge.guard().reads());
    }
    cells.addAll(computesWith());
    return cells;
  }

  /** The cells of its actions and clock constraints, which unlike conditions cannot be weakened. */
  public Set<Integer> computesWith() {
    Set<Integer> cells = new LinkedHashSet<>(globalClocks);
    locations.forEach(location -> cells.addAll(VariableBound.reads(location.variableCeilings())));
    edges.forEach(edge -> cells.addAll(edge.touches()));
    return cells;
  }

  public GroundAutomaton with(List<GroundLocation> newLocations, List<GroundEdge> newEdges) {
    return new GroundAutomaton(cell, clocks, globalClocks, newLocations, newEdges);
  }

  /** The same automaton with each condition replaced by one that means the same. */
  public GroundAutomaton withConditions(UnaryOperator<Expression> change) {
    return with(
        locations.stream()
            .map(
                old ->
                    old.withConditions(
                        change.apply(old.invariant()), change.apply(old.urgentWhen())))
            .toList(),
        edges.stream().map(old -> old.withGuard(change.apply(old.guard()))).toList());
  }

  /** The same automaton on other cells. Its location is asked for first. */
  public GroundAutomaton renumbered(IntUnaryOperator cells) {
    int newCell = cells.applyAsInt(cell);
    List<GroundLocation> newLocations = new ArrayList<>();
    for (GroundLocation old : locations) {
      newLocations.add(
          new GroundLocation(
              old.urgent(),
              old.committed(),
              old.ceilings(),
              VariableBound.renumbered(old.variableCeilings(), cells),
              old.invariant().renumbered(cells),
              old.urgentWhen().renumbered(cells)));
    }
    List<GroundEdge> newEdges = new ArrayList<>();
    edges.forEach(edge -> newEdges.add(edge.renumbered(cells)));
    return new GroundAutomaton(
        newCell, clocks, Expression.renumbered(globalClocks, cells), newLocations, newEdges);
  }

  /** The same automaton, in which the edges whose indexes pass a test never fire. */
  public GroundAutomaton without(IntPredicate struckOut) {
    List<GroundEdge> newEdges = new ArrayList<>();
    for (GroundEdge edge : edges) {
      newEdges.add(
          struckOut.test(newEdges.size()) ? edge.withGuard(Expression.constant(false)) : edge);
    }
    return with(locations, newEdges);
  }

  /** The same automaton without clocks, and so with more runs. */
  public GroundAutomaton untimed() {
    return new GroundAutomaton(
        cell,
        0,
        List.of(),
        locations.stream()
            .map(
                old ->
                    new GroundLocation(
                        old.urgent(),
                        old.committed(),
                        List.of(),
                        List.of(),
                        old.invariant(),
                        old.urgentWhen()))
            .toList(),
        edges.stream().map(old -> old.withClocks(List.of(), Map.of())).toList());
  }
}
