package org.mlsl.reduction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.mlsl.ground.Expression;
import org.mlsl.ground.GroundAutomaton;
import org.mlsl.ground.GroundEdge;
import org.mlsl.ground.GroundLocation;
import org.mlsl.ground.GroundNetwork;
import org.mlsl.ground.Objective;
import org.mlsl.ground.Problem;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.product.Field;
import org.mlsl.product.Product;
import org.mlsl.product.ProductEdge;
import org.mlsl.product.ProductLocation;
import org.mlsl.product.Successors;

/**
 * An automaton and some neighbours, with only the edges whose fate no outsider has a say in. A step
 * of it surely exists in the whole, so it can show that a state is no deadlock.
 */
final class UnderApproximation {
  private final Problem problem;
  private final ResourceMonitor monitor;
  private final int centre;
  private final boolean knowsCentre;
  private @Nullable Product compiled;
  private @Nullable Successors successors;

  /** The objective reads the members' cells in the order of their values. */
  private List<Field> fields = List.of();

  private long[] state = new long[0];

  /**
   * The first of the automata is the centre.
   *
   * @param reading an objective that reads all that the automata write, in their order
   */
  UnderApproximation(
      DependencyGraph graph, List<Integer> order, Objective reading, ResourceMonitor monitor) {
    Projection part = new Projection(graph, new TreeSet<>(order), reading, true);
    monitor.work(part.work());
    GroundNetwork network = part.problem.network();
    List<GroundAutomaton> automata = new ArrayList<>();
    for (int member : part.members) {
      boolean surrounded =
          part.knows(graph.uses(member))
              && (!network.blocking() || knowsWatchers(graph, part, member));
      List<GroundEdge> edges = graph.automaton(member).edges();
      automata.add(
          network
              .automata()
              .get(automata.size())
              .without(edge -> !(surrounded && needsNoPartner(graph, edges.get(edge)))));
    }
    this.problem = new Problem(network.with(automata), part.problem.objective());
    this.monitor = monitor;
    this.centre = part.members.indexOf(order.get(0));
    this.knowsCentre = part.knows(graph.uses(order.get(0)));
  }

  /** Each conjunct of an invariant that the member can change is inside, and is not weakened. */
  private static boolean knowsWatchers(DependencyGraph graph, Projection part, int member) {
    Set<Integer> written = graph.automaton(member).writes();
    for (int other : graph.neighbours(member)) {
      for (GroundLocation location : graph.automaton(other).locations()) {
        for (Expression conjunct : location.invariant().parts(true)) {
          Set<Integer> read = conjunct.reads();
          if (!Collections.disjoint(read, written)
              && !(part.members.contains(other) && part.knows(read))) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private static boolean needsNoPartner(DependencyGraph graph, GroundEdge edge) {
    return edge.role() == GroundEdge.Role.ALONE
        || (edge.role() == GroundEdge.Role.BROADCAST
            && graph.partners(edge).stream().allMatch(graph::isPassive));
  }

  /**
   * Tells whether no deadlock with these values has the centre as the one that stops time.
   *
   * @param values for each automaton in order, the values of the cells that it writes
   * @param mayWait whether a state in which the centre lets time pass for ever is fine
   */
  boolean cannotBeStuck(List<List<Long>> values, boolean mayWait) {
    if (compiled == null || successors == null) {
      compiled = new Product(problem);
      successors = new Successors(compiled);
      fields = problem.objective().goal().reads().stream().map(compiled::field).toList();
      state = compiled.initial();
    }
    boolean blocking = problem.network().blocking();
    load(values);
    ProductLocation own = compiled.location(state, centre);
    boolean waits = !own.stopsTime && (blocking || (knowsCentre && own.invariantHolds(state)));
    if (waits && mayWait && !own.boundsClocks()) {
      return true;
    }
    for (int member = 0; member < compiled.size; member++) {
      if (blocking && !compiled.location(state, member).invariantHolds(state)) {
        monitor.noteDroppedStep();
        return true;
      }
    }
    for (int member = 0; member < compiled.size; member++) {
      for (ProductEdge edge : compiled.location(state, member).starting) {
        if ((edge.alwaysReady
                || (waits
                    && member == centre
                    && edge.readyAtCeiling
                    && own.variableCeilings.length == 0))
            && !successors.forEach(
                state,
                edge,
                transition ->
                    transition.outcome != Successors.Outcome.TAKEN
                        || !transition.variableConstraints.isEmpty())) {
          return true;
        }
      }
    }
    return false;
  }

  private void load(List<List<Long>> values) {
    int cell = 0;
    for (List<Long> tuple : values) {
      for (long value : tuple) {
        fields.get(cell++).set(state, value);
      }
    }
  }
}
