package org.mlsl.search;

import java.util.Arrays;
import org.mlsl.limit.ResourceMonitor;

/**
 * All successors of some nodes, from a {@link SuccessorCache}. Filling it adds to the tables of
 * states and zones, and reads nothing else of the search. So one thread can fill it while another
 * stores nodes.
 */
final class CachedExpansion {
  // One entry for each successor.
  final IntList parents = new IntList();
  final IntList ordinals = new IntList();
  final IntList zones = new IntList();

  /** A state's number, or {@link Expansion#FAULT} or {@link Expansion#DROPPED}. */
  final IntList states = new IntList();

  // These two only where there is a state.
  long[] needs = new long[16];
  ClockLimits[] limits = new ClockLimits[16];

  long transitions;

  private final TransitionTable table;
  private final SuccessorCache cache;

  /** Each node to expand, followed by its state and zone. */
  private final IntList sources = new IntList();

  private int nodeCount;

  CachedExpansion(TransitionTable table, SuccessorCache cache) {
    this.table = table;
    this.cache = cache;
  }

  /** Forgets its successors, and copies what {@link #fill} needs of the nodes. */
  void prepare(IntList batch, Nodes nodes) {
    parents.truncate(0);
    ordinals.truncate(0);
    zones.truncate(0);
    states.truncate(0);
    sources.truncate(0);
    transitions = 0;
    nodeCount = nodes.size();
    for (int index = 0; index < batch.size(); index++) {
      int node = batch.get(index);
      sources.add(node);
      sources.add(nodes.state(node));
      sources.add(nodes.zone(node));
    }
  }

  void fill() {
    cache.fit(nodeCount);
    for (int at = 0; at < sources.size(); at += 3) {
      expand(sources.get(at), sources.get(at + 1), sources.get(at + 2));
    }
  }

  private void expand(int node, int state, int source) {
    int start = table.start(state);
    int end = table.end(state);
    for (int transition = start; transition < end; transition++) {
      ResourceMonitor.poll();
      int zone = cache.successor(source, transition);
      if (zone != SuccessorCache.EMPTY) {
        add(node, transition, zone);
      }
    }
  }

  private void add(int parent, int transition, int zone) {
    int entry = parents.size();
    if (entry == needs.length) {
      grow();
    }
    parents.add(parent);
    ordinals.add(table.ordinal(transition));
    states.add(table.target(transition));
    zones.add(zone);
    if (states.last() >= 0) {
      needs[entry] = cache.needs();
      limits[entry] = table.limits(transition);
      transitions++;
    }
  }

  private void grow() {
    needs = Arrays.copyOf(needs, IntList.grown(needs.length));
    limits = Arrays.copyOf(limits, needs.length);
  }

  long bytes() {
    return 4 * parents.bytes() + 12L * needs.length + sources.bytes();
  }
}
