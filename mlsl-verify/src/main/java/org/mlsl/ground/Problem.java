package org.mlsl.ground;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A network and what to look for in it. Equal problems have the same answer. */
public record Problem(GroundNetwork network, Objective objective) {
  /** The problem of reaching a deadlock; if it may wait, then only one in which time is bounded. */
  public static Problem ofDeadlock(GroundNetwork network, boolean mayWait) {
    List<Expression> stopsTime = new ArrayList<>(List.of(Expression.constant(!mayWait)));
    for (GroundAutomaton automaton : network.automata()) {
      for (int index = 0; index < automaton.locations().size(); index++) {
        GroundLocation location = automaton.locations().get(index);
        Expression stops =
            location.stopsTime() || location.boundsClocks()
                ? Expression.constant(true)
                : location.invariant().not().or(location.urgentWhen());
        stopsTime.add(
            Expression.junction(true, List.of(Expression.is(automaton.cell(), index), stops)));
      }
    }
    List<Cell> cells = new ArrayList<>(network.cells());
    cells.add(new Cell(0, 1, 0));
    int deadlock = cells.size() - 1;
    Expression goal =
        Expression.junction(
            true, List.of(Expression.is(deadlock, 1), Expression.junction(false, stopsTime)));
    return new Problem(
        new GroundNetwork(cells, network.automata(), network.lanes(), network.blocking()),
        new Objective(
                Objective.Kind.STATE,
                goal,
                Expression.constant(true),
                false,
                Map.of(),
                deadlock,
                Objective.NO_CELL)
            .withGoal(goal));
  }
}
