package org.mlsl.digital;

import static org.mlsl.diagram.RelationNode.IDENTITY;
import static org.mlsl.diagram.RelationNode.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.mlsl.diagram.RelationNode;
import org.mlsl.diagram.RelationTable;
import org.mlsl.formula.Relation;
import org.mlsl.ground.Expression;
import org.mlsl.ground.GroundEdge;
import org.mlsl.product.ProductEdge;
import org.mlsl.zone.Constraint;

/**
 * The steps and the tick of a network as diagrams, by the rules that {@code Successors} follows.
 */
final class StepRelations {
  /**
   * All steps that one edge starts, or that one handshake makes.
   *
   * @param writes the slots that they can change
   * @param isSure whether they stay enabled up to the next tick
   */
  record Family(RelationNode relation, Set<Integer> writes, boolean isSure) {}

  final List<Family> families = new ArrayList<>();
  final RelationNode tick;

  /** The states with a step that is a modelling error. */
  RelationNode faults = NONE;

  /** The states with a step that a bystander's invariant alone forbids. */
  RelationNode dropped = NONE;

  private final DigitalNetwork network;
  private final Conditions conditions;
  private final EffectRelations effects;
  private final RelationTable relations;
  private final List<Expression> invariants = new ArrayList<>();
  private final List<Set<Integer>> invariantReads = new ArrayList<>();

  /** By channel and automaton. */
  private final Map<Integer, Map<Integer, List<ProductEdge>>> receivers = new HashMap<>();

  private final Expression noneCommitted;
  private final boolean hasVariableCeiling;

  StepRelations(
      DigitalNetwork network,
      Components components,
      Conditions conditions,
      EffectRelations effects,
      RelationTable relations) {
    this.network = network;
    this.conditions = conditions;
    this.effects = effects;
    this.relations = relations;
    List<ProductEdge> starting = new ArrayList<>();
    List<Expression> committed = new ArrayList<>();
    for (int index = 0; index < network.product.size; index++) {
      invariants.add(network.invariant(index));
      invariantReads.add(invariants.get(index).reads());
      committed.add(network.isCommitted(index));
      for (ProductEdge edge : network.edges(index)) {
        (edge.role.receives()
                ? receivers(edge.channel).computeIfAbsent(index, unused -> new ArrayList<>())
                : starting)
            .add(edge);
      }
    }
    this.noneCommitted = Expression.junction(false, committed).not();
    this.hasVariableCeiling =
        network.ground.automata().stream()
            .flatMap(automaton -> automaton.locations().stream())
            .anyMatch(location -> !location.variableCeilings().isEmpty());
    starting.forEach(this::start);
    RelationNode all = IDENTITY;
    for (int place = components.written.size() - 1; place >= 0; place--) {
      all = relations.compose(effects.tick(place), all);
    }
    // Ceilings that hold after a tick held all through it, and the rest has not changed.
    for (int index = 0; index < network.product.size; index++) {
      all = chain(conditions.possibly(network.mayWait(index)), all, invariant(index));
    }
    this.tick = all;
  }

  private Map<Integer, List<ProductEdge>> receivers(int channel) {
    return receivers.computeIfAbsent(channel, unused -> new TreeMap<>());
  }

  private RelationNode chain(RelationNode... parts) {
    return Arrays.stream(parts).reduce(IDENTITY, relations::compose);
  }

  private RelationNode invariant(int automaton) {
    return conditions.possibly(invariants.get(automaton));
  }

  private RelationNode guard(ProductEdge edge) {
    return conditions.possibly(network.guard(edge));
  }

  private void start(ProductEdge sender) {
    Map<Integer, List<ProductEdge>> partners = new TreeMap<>();
    if (sender.role != GroundEdge.Role.ALONE) {
      partners.putAll(receivers(sender.channel));
      partners.remove(sender.automaton);
    }
    if (sender.role == GroundEdge.Role.SEND) {
      partners.values().forEach(edges -> edges.forEach(edge -> handshake(sender, edge)));
    } else {
      broadcast(sender, partners);
    }
  }

  /** Where one of some edges leaves a committed location, or nobody is in one. */
  private RelationNode hasPriority(List<ProductEdge> edges) {
    Expression allowed = edges.get(0).reportsFault ? Expression.constant(true) : noneCommitted;
    for (ProductEdge edge : edges) {
      int source = network.ground(edge).source();
      if (network.automaton(edge.automaton).locations().get(source).committed()) {
        allowed = allowed.or(network.guard(edge));
      }
    }
    return conditions.possibly(allowed);
  }

  /** Goes on with the actions of an edge, and notes where they fail. */
  private RelationNode act(RelationNode before, ProductEdge edge) {
    EffectRelations.Effect effect = effects.of(edge);
    faults = relations.union(faults, relations.domain(chain(before, effect.fails())));
    return chain(before, effect.relation());
  }

  private void handshake(ProductEdge sender, ProductEdge receiver) {
    List<ProductEdge> edges = List.of(sender, receiver);
    RelationNode enabled = chain(guard(sender), guard(receiver), hasPriority(edges));
    add(chain(act(act(enabled, sender), receiver), invariant(receiver.automaton)), edges);
  }

  /** An edge on its own is a broadcast that nobody hears. */
  private void broadcast(ProductEdge sender, Map<Integer, List<ProductEdge>> listeners) {
    List<ProductEdge> edges = new ArrayList<>(List.of(sender));
    listeners.values().forEach(edges::addAll);
    // An action fails whatever the invariants say, so one relation goes without them.
    RelationNode acted = act(chain(guard(sender), hasPriority(edges)), sender);
    RelationNode allowed = acted;
    Set<Integer> tested = new TreeSet<>();
    for (Map.Entry<Integer, List<ProductEdge>> listener : listeners.entrySet()) {
      Expression mayStayOut = Expression.constant(true);
      RelationNode joined = NONE;
      RelationNode joinedAndAllowed = NONE;
      for (ProductEdge edge : listener.getValue()) {
        if (!Collections.disjoint(tested, network.written(edge))) {
          throw new Unsupported("a broadcast whose receivers write what others' invariants read");
        } else if (edge.role == GroundEdge.Role.LISTEN) {
          mayStayOut = mayStayOut.and(network.guard(edge).not());
        }
        joined = relations.union(joined, act(chain(guard(edge), acted), edge));
        joinedAndAllowed =
            relations.union(
                joinedAndAllowed, chain(guard(edge), allowed, effects.of(edge).relation()));
      }
      RelationNode out = conditions.possibly(mayStayOut);
      acted = relations.union(joined, chain(out, acted));
      allowed =
          relations.union(
              chain(joinedAndAllowed, invariant(listener.getKey())), chain(out, allowed));
      tested.addAll(invariantReads.get(listener.getKey()));
    }
    add(allowed, edges);
  }

  /** Adds what is left to test: the invariant of the sender, and those of the bystanders. */
  private void add(RelationNode acted, List<ProductEdge> edges) {
    int sender = edges.get(0).automaton;
    RelationNode taken = chain(acted, invariant(sender));
    Set<Integer> writes = new TreeSet<>();
    for (ProductEdge edge : edges) {
      writes.addAll(network.written(edge));
      writes.add(network.automaton(edge.automaton).cell());
    }
    for (int other = 0; network.ground.blocking() && other < invariants.size(); other++) {
      if (other != sender && !Collections.disjoint(writes, invariantReads.get(other))) {
        RelationNode broken = conditions.possibly(invariants.get(other).not());
        dropped = relations.union(dropped, relations.domain(chain(taken, broken)));
        taken = chain(taken, invariant(other));
      }
    }
    if (!taken.isNone()) {
      families.add(
          new Family(taken, writes, !hasVariableCeiling && edges.stream().allMatch(this::isSure)));
    }
  }

  /** Each upper bound that the edge needs follows from the invariant of its source. */
  private boolean isSure(ProductEdge edge) {
    List<Constraint> ceilings =
        network.product.locations(edge.automaton).get(network.ground(edge).source()).ceilings;
    return network.ground(edge).variableClocks().stream()
            .allMatch(bound -> bound.relation() == Relation.AT_LEAST)
        && Arrays.stream(edge.enabling)
            .filter(Constraint::isUpper)
            .allMatch(
                need ->
                    ceilings.stream()
                        .anyMatch(has -> has.i() == need.i() && has.bound() <= need.bound()));
  }
}
