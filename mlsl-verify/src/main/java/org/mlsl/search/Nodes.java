package org.mlsl.search;

import org.mlsl.zone.Subsumption;

/** The nodes of a zone graph: pairs of a discrete state and a zone, with a list for each state. */
final class Nodes {
  static final int NONE = -1;

  // A node's entry. Walking a list is bound by memory, so all that it needs lies side by side.
  private static final int NEXT = 0;
  private static final int ZONE = 1;
  private static final int MASK = 2;
  private static final int NEEDS = 3;
  private static final int ENTRY = 4;

  final StateTable states;
  final ZoneTable zones = new ZoneTable();
  private final int dimension;
  private final IntList firstOfState = new IntList();
  private final IntList stateOf = new IntList();
  private final IntList entries = new IntList();

  Nodes(ZoneGraph graph) {
    states = new StateTable(graph.product.words);
    dimension = graph.dimension;
  }

  int size() {
    return stateOf.size();
  }

  int internState(long[] state) {
    int number = states.intern(state);
    if (number == firstOfState.size()) {
      firstOfState.add(NONE);
    }
    return number;
  }

  /** {@code needs} is {@link Subsumption#needs} of the zone, or 0 if that was not worked out. */
  int add(int state, int zone, int needs) {
    stateOf.add(state);
    entries.add(firstOfState.get(state));
    entries.add(zone);
    entries.add(Subsumption.mask(zones.get(zone), dimension));
    entries.add(needs);
    firstOfState.set(state, size() - 1);
    return size() - 1;
  }

  /** Takes a node out of its state's list, in which it follows {@code previous}. */
  void unlink(int previous, int node) {
    entries.set(ENTRY * previous + NEXT, next(node));
  }

  int first(int state) {
    return firstOfState.get(state);
  }

  int next(int node) {
    return entries.get(ENTRY * node + NEXT);
  }

  int state(int node) {
    return stateOf.get(node);
  }

  int zone(int node) {
    return entries.get(ENTRY * node + ZONE);
  }

  long[] matrix(int node) {
    return zones.get(zone(node));
  }

  /** The node with exactly this state and zone, or {@link #NONE}. */
  int find(int state, int zone) {
    int node = first(state);
    while (node != NONE && zone(node) != zone) {
      node = next(node);
    }
    return node;
  }

  boolean simulates(int node, Subsumption zone) {
    return zone.mayBeSimulatedBy(entries.get(ENTRY * node + MASK))
        && zone.isSimulatedBy(matrix(node));
  }

  /** A quick test that is true if the first node simulates the second. */
  boolean maySimulate(int large, int small) {
    return (entries.get(ENTRY * small + NEEDS) & ~entries.get(ENTRY * large + MASK)) == 0;
  }

  /**
   * Tells whether a node of the state simulates a zone, among those from number {@code since} on.
   */
  boolean covers(int state, Subsumption zone, int since) {
    // A list has its newest node first.
    for (int node = first(state); node >= since; node = next(node)) {
      if (simulates(node, zone)) {
        return true;
      }
    }
    return false;
  }

  long bytes() {
    return states.bytes()
        + zones.bytes()
        + firstOfState.bytes()
        + stateOf.bytes()
        + entries.bytes();
  }
}
