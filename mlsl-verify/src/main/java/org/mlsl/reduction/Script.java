package org.mlsl.reduction;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToLongFunction;
import org.mlsl.formula.Relation;
import org.mlsl.ground.Cell;
import org.mlsl.ground.CellTest;
import org.mlsl.ground.Expression;
import org.mlsl.ground.GroundAutomaton;
import org.mlsl.ground.GroundEdge;
import org.mlsl.ground.GroundLocation;
import org.mlsl.ground.IntExpression;
import org.mlsl.ground.LinearSum;
import org.mlsl.ground.Update;
import org.mlsl.timing.Event;
import org.mlsl.zone.Constraint;

/**
 * Outsiders of a {@link ScriptedWindow} that are linked to each other, as one automaton that
 * repeats their part of a run. Only the <i>rim</i>, those beside a member, needs steps in it.
 */
final class Script {
  final Set<Integer> rim = new TreeSet<>();

  /** The events of all its outsiders. */
  final Deque<Event> events = new ArrayDeque<>();

  /** The edge on which the wait begins, if this script has it. */
  int start = -1;

  private final DependencyGraph graph;
  private final Set<Integer> members;
  private final List<GroundLocation> locations = new ArrayList<>();
  private final List<GroundEdge> edges = new ArrayList<>();
  private Expression invariant = Expression.constant(true);

  Script(DependencyGraph graph, Set<Integer> members) {
    this.graph = graph;
    this.members = members;
  }

  boolean plays(Event event) {
    return event.firings().stream().anyMatch(firing -> rim.contains(firing.automaton()));
  }

  /** Adds a step at a time, after which the rim is as in a state. */
  void step(long time, Expression guard, IntToLongFunction after) {
    List<Update> updates = new ArrayList<>();
    List<Expression> invariants = new ArrayList<>();
    for (int outsider : rim) {
      GroundAutomaton automaton = graph.automaton(outsider);
      for (int cell : automaton.writes()) {
        if (!Collections.disjoint(graph.users(cell), members)) {
          updates.add(Update.of(Update.Kind.ASSIGN, cell, LinearSum.of(after.applyAsLong(cell))));
        }
      }
      // Those beyond the rim move in between, and keep to the run anyway.
      Expression near =
          automaton
              .locations()
              .get((int) after.applyAsLong(automaton.cell()))
              .invariant()
              .weakened(
                  cell ->
                      graph.writers(cell).stream()
                          .allMatch(writer -> members.contains(writer) || rim.contains(writer)));
      invariants.add(onMembers(near, after));
    }
    waitUntil(time);
    edges.add(
        GroundEdge.of(edges.size(), edges.size() + 1, guard)
            .withClocks(Constraint.of(1, Relation.AT_LEAST, time), Map.of())
            .withUpdates(updates));
    invariant = Expression.junction(true, invariants);
  }

  /** Adds the step on which the wait begins. */
  void startWait(long time, Expression goal, IntToLongFunction state) {
    start = edges.size();
    step(time, goal, state);
  }

  private void waitUntil(long time) {
    locations.add(
        new GroundLocation(
            false,
            false,
            Constraint.of(1, Relation.AT_MOST, time),
            List.of(),
            invariant,
            Expression.constant(false)));
  }

  /** What a condition asks of the members, where all other cells are as in a state. */
  Expression onMembers(Expression condition, IntToLongFunction state) {
    return condition.map(
        atom -> {
          List<Integer> open =
              atom.cells().stream()
                  .filter(cell -> !Collections.disjoint(graph.writers(cell), members))
                  .toList();
          if (open.isEmpty()) {
            return Expression.constant(atom.holds(state));
          }
          List<IntExpression> arguments = new ArrayList<>();
          for (int cell : atom.cells()) {
            arguments.add(
                open.contains(cell)
                    ? LinearSum.ofCell(open.indexOf(cell))
                    : LinearSum.of(state.applyAsLong(cell)));
          }
          return new Expression.Atom(
              new CellTest.Applied(atom.test(), arguments), open, atom.positive());
        });
  }

  /** The automaton, which stops time at the end of the run. Its location takes a new cell. */
  GroundAutomaton finish(long end, List<Cell> cells) {
    waitUntil(end);
    cells.add(new Cell(0, edges.size(), 0));
    return new GroundAutomaton(cells.size() - 1, 1, List.of(), locations, edges);
  }
}
