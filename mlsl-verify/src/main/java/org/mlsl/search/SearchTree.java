package org.mlsl.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mlsl.product.PathTransition;
import org.mlsl.product.Successors;

/** The nodes of a breadth-first search, each with the transition that led to it, and its queue. */
final class SearchTree {
  final Nodes nodes;

  private final ZoneGraph graph;
  private final StateSearch.Inspector inspector;
  private final IntList parents = new IntList();
  private final IntList ordinals = new IntList();
  private final BitSet dropped = new BitSet();
  private final long[] inspected;

  /** The queue is the nodes from this one on. */
  private int next;

  SearchTree(ZoneGraph graph, StateSearch.Inspector inspector) {
    this.graph = graph;
    this.inspector = inspector;
    this.nodes = new Nodes(graph);
    this.inspected = new long[graph.product.words];
  }

  boolean hasWaiting() {
    return next < nodes.size();
  }

  /** Moves at most so many nodes from the queue into the batch, which it empties first. */
  void take(int most, IntList batch) {
    batch.truncate(0);
    for (; hasWaiting() && batch.size() < most; next++) {
      if (!dropped.get(next)) {
        batch.add(next);
      }
    }
  }

  /** Tells whether a later node simulates this one, which then need not be expanded. */
  boolean isDropped(int node) {
    return dropped.get(node);
  }

  /**
   * Stores a node that none simulates, and drops those that it simulates. Returns the witness that
   * the inspector finds there, or null.
   *
   * @param needs as for {@link Nodes#add}
   */
  @Nullable ZonePath add(
      int parent, int ordinal, int state, int zone, long needs, ClockLimits limits) {
    boolean inspects = inspector.readsZones() || nodes.hasNone(state);
    nodes.dropSimulatedBy(state, zone, limits, dropped);
    int node = nodes.add(state, zone, needs);
    parents.add(parent);
    ordinals.add(ordinal);
    if (!inspects) {
      return null;
    }
    nodes.states.read(state, inspected);
    ZonePath rest = inspector.inspect(inspected, nodes.zones.get(zone));
    return rest == null ? null : rest.after(pathTo(node));
  }

  /** The path that ends in a transition which is a modelling error. */
  ZonePath pathToFault(int node, int ordinal) {
    return ZonePath.toFault(pathTo(node), step(new Successors(graph.product), node, ordinal));
  }

  private List<PathTransition> pathTo(int last) {
    Successors successors = new Successors(graph.product);
    List<PathTransition> steps = new ArrayList<>();
    for (int node = last; parents.get(node) != Nodes.NONE; node = parents.get(node)) {
      steps.add(step(successors, parents.get(node), ordinals.get(node)));
    }
    Collections.reverse(steps);
    return steps;
  }

  private PathTransition step(Successors successors, int node, int ordinal) {
    return successors.step(nodes.states.get(nodes.state(node)), ordinal);
  }

  long bytes() {
    return nodes.bytes() + 2 * parents.bytes();
  }
}
