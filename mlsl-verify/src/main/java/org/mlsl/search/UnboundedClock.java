package org.mlsl.search;

import java.util.BitSet;
import org.mlsl.ground.ClockTest;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.product.Product;
import org.mlsl.product.Successors;

/**
 * Decides whether a clock takes ever greater values in the goal. A tick is a step that can be taken
 * once a fixed time has passed since the last. The clock is unbounded just if the zone graph has a
 * cycle with a tick from which the goal can be reached, and neither sets the clock: docs/engine.md
 * has the argument.
 */
public final class UnboundedClock implements Successors.Visitor {
  private final ZoneGraph graph;
  private final SearchBudget budget;
  private final int clock;
  private final Nodes nodes;
  private final ZoneStepper stepper;
  private final BitSet goals = new BitSet();

  // The arcs that do not set the clock, with a list for each target.
  private final IntList lastInto = new IntList();
  private final IntList earlierInto = new IntList();
  private final IntList sources = new IntList();

  /** By node, the node after a tick, or {@link Nodes#NONE}. */
  private final IntList ticks = new IntList();

  private int source;

  private UnboundedClock(ZoneGraph graph, int clock, ResourceMonitor monitor) {
    this.graph = graph;
    this.budget = new SearchBudget(monitor, Explorer.NO_LIMIT);
    this.clock = clock;
    this.nodes = new Nodes(graph);
    this.stepper = new ZoneStepper(graph, true);
  }

  /** Leaves out the steps that are modelling errors. */
  public static boolean in(Product product, ClockTest clock, ResourceMonitor monitor) {
    Explorer.reserve(product.problem, monitor);
    // Any length would do, and a long one needs the fewest nodes.
    long tick = Math.max(1, product.constants().last());
    try {
      return new UnboundedClock(new ZoneGraph(product, false, tick), product.clock(clock), monitor)
          .holds();
    } catch (ZoneGraph.NeedsBisimulation e) {
      return new UnboundedClock(new ZoneGraph(product, true, tick), product.clock(clock), monitor)
          .holds();
    }
  }

  private boolean holds() {
    explore();
    BitSet all = new BitSet();
    all.set(0, nodes.size());
    BitSet left = reaching(goals, all);
    while (true) {
      BitSet ticking = new BitSet();
      for (int node = left.nextSetBit(0); node >= 0; node = left.nextSetBit(node + 1)) {
        ticking.set(node, ticks.get(node) != Nodes.NONE && left.get(ticks.get(node)));
      }
      BitSet kept = reaching(ticking, left);
      if (kept.equals(left)) {
        return !left.isEmpty();
      }
      left = kept;
    }
  }

  private void explore() {
    Goal goal = new Goal(graph, budget.monitor);
    Successors successors = new Successors(graph.product);
    long[] state = graph.product.initial();
    stepper.start(state);
    node(state);
    for (source = 0; source < nodes.size(); source++) {
      nodes.states.read(nodes.state(source), state);
      goals.set(source, goal.isMet(state, nodes.matrix(source)));
      successors.forEach(state, this);
      ticks.add(stepper.tickIn(state, nodes.matrix(source)) ? arc(node(state)) : Nodes.NONE);
      budget.count(1, 0);
      budget.holdStates(nodes.bytes() + 2 * sources.bytes() + 2 * ticks.bytes());
      budget.monitor.work(stepper.takeWork());
    }
  }

  @Override
  public boolean visit(Successors transition) {
    if (transition.outcome == Successors.Outcome.TAKEN
        && stepper.enable(nodes.matrix(source), transition)
        && stepper.take(transition)) {
      int target = node(transition.target);
      if (transition.resetOf(clock) < 0) {
        arc(target);
      }
    }
    return true;
  }

  /** The node of a state and the stepper's zone. */
  private int node(long[] state) {
    int number = nodes.internState(state);
    int zone = nodes.zones.intern(stepper.extrapolated());
    int node = nodes.find(number, zone);
    if (node == Nodes.NONE) {
      node = nodes.add(number, zone, 0);
      lastInto.add(Nodes.NONE);
    }
    return node;
  }

  private int arc(int target) {
    sources.add(source);
    earlierInto.add(lastInto.get(target));
    lastInto.set(target, sources.size() - 1);
    return target;
  }

  /** The nodes from which arcs lead to some targets, without leaving a set. */
  private BitSet reaching(BitSet targets, BitSet within) {
    budget.monitor.work(Work.ofComparisons(sources.size()));
    BitSet reached = (BitSet) targets.clone();
    IntList pending = new IntList();
    targets.stream().forEach(pending::add);
    while (pending.size() > 0) {
      for (int arc = lastInto.get(pending.pop()); arc != Nodes.NONE; arc = earlierInto.get(arc)) {
        int node = sources.get(arc);
        if (within.get(node) && !reached.get(node)) {
          reached.set(node);
          pending.add(node);
        }
      }
    }
    return reached;
  }
}
