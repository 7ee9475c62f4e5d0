package org.mlsl.search;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.mlsl.formula.Relation;
import org.mlsl.ground.ClockTest;
import org.mlsl.ground.Expression;
import org.mlsl.ground.Objective;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.product.CompiledCondition;
import org.mlsl.zone.Constraint;
import org.mlsl.zone.Zone;

/** Finds the valuations of a state that meet a goal, which may speak of clocks and deadlock. */
final class Goal {
  private final ZoneGraph graph;
  private final Objective objective;
  private final CompiledCondition discrete;
  private final Deadlocks deadlocks;

  Goal(ZoneGraph graph, ResourceMonitor monitor) {
    this.graph = graph;
    this.objective = graph.product.problem.objective();
    this.discrete = graph.product.compile(objective.goal().weakened(cell -> !isStandIn(cell)));
    this.deadlocks = new Deadlocks(graph.product, graph.dimension, monitor);
  }

  private boolean isStandIn(int cell) {
    return cell == objective.deadlockCell() || objective.clockTests().containsKey(cell);
  }

  /** Tells whether the goal can be met in a state; if it reads no valuations, whether it is. */
  boolean mayBeMet(long[] state) {
    return discrete.holds(state);
  }

  boolean isMet(long[] state, long[] zone) {
    return mayBeMet(state)
        && (!objective.readsValuations() || within(state, Zone.of(zone, graph.dimension)) != null);
  }

  /** Returns a part of the zone in which every valuation meets the goal, or null if none does. */
  @Nullable Zone within(long[] state, Zone zone) {
    Expression open = decided(objective.goal(), state, cell -> !isStandIn(cell));
    return split(open, state.clone(), zone, new HashSet<>());
  }

  /** Recurses once for each clock test of the query. */
  private @Nullable Zone split(Expression open, long[] state, Zone zone, Set<Integer> settled) {
    if (zone.isEmpty() || open.isConstant(false)) {
      return null;
    } else if (open.isConstant(true)) {
      return zone;
    }
    ResourceMonitor.poll();
    int cell =
        open.reads().stream()
            .filter(read -> isStandIn(read) && !settled.contains(read))
            .findFirst()
            .orElseThrow();
    settled.add(cell);
    for (Map.Entry<Zone, Boolean> part : parts(cell, state, zone)) {
      graph.product.field(cell).set(state, part.getValue() ? 1 : 0);
      Zone found =
          split(
              decided(open, state, read -> !isStandIn(read) || settled.contains(read)),
              state,
              part.getKey(),
              settled);
      if (found != null) {
        return found;
      }
    }
    settled.remove(cell);
    return null;
  }

  /** Cuts a zone into parts, in each of which what a cell stands for has one truth. */
  private List<Map.Entry<Zone, Boolean>> parts(int cell, long[] state, Zone zone) {
    List<Map.Entry<Zone, Boolean>> parts = new ArrayList<>();
    ClockTest test = objective.clockTests().get(cell);
    if (test != null) {
      List<Relation> sides = List.of(Relation.LESS, Relation.EQUAL, Relation.GREATER);
      for (int sign = -1; sign <= 1; sign++) {
        parts.add(
            Map.entry(
                zone.and(
                    Constraint.of(graph.product.clock(test), sides.get(sign + 1), test.constant())),
                test.relation().holds(sign)));
      }
      return parts;
    }
    List<Zone> moving = List.of(zone);
    for (Zone stuck : graph.deadlocks(deadlocks, state)) {
      parts.add(Map.entry(zone.and(stuck), true));
      moving = stuck.removedFrom(moving);
    }
    moving.forEach(part -> parts.add(Map.entry(part, false)));
    return parts;
  }

  private Expression decided(Expression expression, long[] state, IntPredicate known) {
    return expression.map(
        atom -> {
          long[] values = new long[atom.cells().size()];
          for (int i = 0; i < values.length; i++) {
            if (!known.test(atom.cells().get(i))) {
              return atom;
            }
            values[i] = graph.product.field(atom.cells().get(i)).get(state);
          }
          return Expression.constant(atom.test().holds(values) == atom.positive());
        });
  }
}
