package org.mlsl.digital;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.mlsl.diagram.RelationNode;
import org.mlsl.diagram.RelationTable;
import org.mlsl.diagram.Saturation;
import org.mlsl.diagram.SetTable;
import org.mlsl.ground.Expression;
import org.mlsl.ground.Problem;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.search.Work;

/** A network on whole time, compiled to diagrams. */
final class SymbolicNetwork {
  /** Steps and the tick, with the saturation that closes sets under those steps. */
  record Moves(List<RelationNode> steps, RelationNode tick, Saturation saturation) {}

  final DigitalNetwork network;
  final Levels levels;
  final SetTable sets;
  final RelationTable relations;
  final Transitions transitions;

  private final Conditions conditions;
  private final Saturation plain;

  SymbolicNetwork(Problem problem, ResourceMonitor monitor) {
    DigitalClocks.obstacle(problem)
        .ifPresent(
            cause -> {
              throw new Unsupported(cause);
            });
    monitor.work(Work.ofCompiling(problem.network()));
    this.network = new DigitalNetwork(problem);
    Components components = new Components(network, monitor);
    this.levels = new Levels(network, components);
    this.relations = new RelationTable(levels.sizes(), monitor);
    this.conditions = new Conditions(network, levels, relations, monitor);
    Effects effects = new Effects(network, components, levels, relations);
    this.transitions = new Transitions(network, components, conditions, effects, relations);
    this.sets = new SetTable(Arrays.copyOf(levels.sizes(), levels.ofState), monitor);
    this.plain = new Saturation(sets, relations, List.of());
  }

  int initial() {
    return sets.of(levels.vector(network.initial()));
  }

  RelationNode condition(Expression expression) {
    return conditions.possibly(expression);
  }

  /** Under a condition, this is the part of the set in which it holds. */
  int image(int set, RelationNode relation) {
    return plain.image(set, relation);
  }

  /** The moves between states in which an expression on cells holds. */
  Moves within(Expression stay) {
    Set<Integer> read = stay.reads();
    List<RelationNode> steps = new ArrayList<>();
    for (Transitions.Family family : transitions.families) {
      steps.add(
          Collections.disjoint(family.writes(), read)
              ? family.relation()
              : relations.compose(family.relation(), condition(stay)));
    }
    return new Moves(steps, transitions.tick, new Saturation(sets, relations, steps));
  }
}
