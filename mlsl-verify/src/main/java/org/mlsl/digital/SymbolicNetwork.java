package org.mlsl.digital;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.mlsl.diagram.RelationNode;
import org.mlsl.diagram.RelationTable;
import org.mlsl.diagram.Saturation;
import org.mlsl.diagram.SetTable;
import org.mlsl.ground.Expression;
import org.mlsl.ground.Problem;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.search.Work;

/** A network on whole time, compiled to diagrams. */
public final class SymbolicNetwork {
  /** Steps and the tick, with the saturation that closes sets under those steps. */
  record Moves(List<RelationNode> steps, RelationNode tick, Saturation saturation) {}

  final DigitalNetwork network;
  final Levels levels;
  final SetTable sets;
  final RelationTable relations;
  final StepRelations transitions;

  private final Conditions conditions;
  private final Saturation plain;

  /** Compiles the network of a problem, or throws {@link Unsupported}. */
  public SymbolicNetwork(Problem problem, ResourceMonitor monitor) {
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
    EffectRelations effects = new EffectRelations(network, components, levels, relations);
    this.transitions = new StepRelations(network, components, conditions, effects, relations);
    this.sets = new SetTable(sizes(), monitor);
    this.plain = new Saturation(sets, relations, List.of());
  }

  /** The number of values at each level of a state. */
  public int[] sizes() {
    return Arrays.copyOf(levels.sizes(), levels.ofState);
  }

  /** The initial state. */
  public int[] initialVector() {
    return levels.vector(network.initial());
  }

  /** By level, the union of the steps that begin there; and then the tick. */
  public List<RelationNode> events() {
    Map<Integer, RelationNode> byLevel = new TreeMap<>();
    transitions.families.forEach(
        family -> byLevel.merge(family.relation().level(), family.relation(), relations::union));
    return Stream.concat(byLevel.values().stream(), Stream.of(transitions.tick)).toList();
  }

  /** The number of reachable states on whole time. */
  public BigInteger countReachable() {
    return sets.count(
        new TimeLayers(sets, within(Expression.constant(true)), initial()).spread(layer -> false));
  }

  int initial() {
    return sets.of(initialVector());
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
    for (StepRelations.Family family : transitions.families) {
      steps.add(
          Collections.disjoint(family.writes(), read)
              ? family.relation()
              : relations.compose(family.relation(), condition(stay)));
    }
    return new Moves(steps, transitions.tick, new Saturation(sets, relations, steps));
  }
}
