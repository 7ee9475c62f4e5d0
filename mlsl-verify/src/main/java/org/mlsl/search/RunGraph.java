package org.mlsl.search;

import org.mlsl.limit.ResourceMonitor;
import org.mlsl.product.CompiledCondition;
import org.mlsl.product.PathTransition;
import org.mlsl.product.Successors;

/**
 * The zone graph within the states in which a run must stay. With a tick clock, a transition has a
 * second, accepting copy that is taken when a tick is due: time diverges on a run exactly when it
 * can take infinitely many of those. Without one, every transition is accepting.
 */
final class RunGraph implements Successors.Visitor {
  /** An arc is its target state, its target zone, and its label. */
  static final int ARC = 3;

  static final int NO_FAULT = -1;

  final Nodes nodes;
  final ZoneStepper stepper;

  /** After {@link #expand}, the ordinal of an enabled transition that is a modelling error. */
  int fault = NO_FAULT;

  private final ZoneGraph graph;
  private final ResourceMonitor monitor;
  private final CompiledCondition stay;
  private final Successors successors;
  private final long[] source;
  private long[] sourceZone;
  private IntList arcs = new IntList();

  RunGraph(ZoneGraph graph, ResourceMonitor monitor) {
    this.graph = graph;
    this.monitor = monitor;
    this.nodes = new Nodes(graph);
    this.stepper = new ZoneStepper(graph, true);
    this.stay = graph.product.compile(graph.product.problem.objective().stay());
    this.successors = new Successors(graph.product);
    this.source = new long[graph.product.words];
    this.sourceZone = stepper.zone;
  }

  boolean admits(long[] state) {
    return stay.holds(state);
  }

  static boolean isAccepting(int label) {
    return (label & 1) != 0;
  }

  /** Appends the arcs that leave a node. */
  void expand(int node, IntList into) {
    nodes.states.read(nodes.state(node), source);
    sourceZone = nodes.matrix(node);
    arcs = into;
    fault = NO_FAULT;
    successors.forEach(source, this);
  }

  @Override
  public boolean visit(Successors transition) {
    if (!stepper.enable(sourceZone, transition)) {
      return true;
    } else if (transition.outcome == Successors.Outcome.FAULT) {
      fault = transition.ordinal;
    } else if (transition.outcome == Successors.Outcome.DROPPED) {
      monitor.noteDroppedStep();
    } else if (!admits(transition.target)) {
      fault = graph.product.failsOnEntry(transition.target) ? transition.ordinal : fault;
    } else if (stepper.take(transition)) {
      add(transition, graph.tickClock == 0);
      if (graph.tickClock != 0
          && stepper.enable(sourceZone, transition)
          && stepper.tick()
          && stepper.take(transition)) {
        add(transition, true);
      }
    }
    return true;
  }

  private void add(Successors transition, boolean accepting) {
    arcs.add(nodes.internState(transition.target));
    arcs.add(nodes.zones.intern(stepper.extrapolated()));
    arcs.add(2 * transition.ordinal + (accepting ? 1 : 0));
  }

  /** The transition of an arc that leaves a node. */
  PathTransition step(int node, int label) {
    return successors.step(nodes.states.get(nodes.state(node)), label / 2);
  }

  /** The work done since the last call. */
  long takeWork() {
    return stepper.takeWork() + Work.ofGuards(successors.takeGuardsTested());
  }
}
