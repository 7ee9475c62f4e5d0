package org.mlsl.search;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.mlsl.zone.Subsumption;

/** The nodes of a zone graph: pairs of a discrete state and a zone, with a list for each state. */
final class Nodes {
  static final int NONE = -1;

  final StateTable states;
  final ZoneTable zones;

  private final NodeLists lists = new NodeLists();
  private final IntList stateOf = new IntList();
  private final IntList zoneOf = new IntList();

  Nodes(ZoneGraph graph) {
    states = new StateTable(graph.product.words);
    zones = new ZoneTable(graph.dimension);
  }

  int size() {
    return stateOf.size();
  }

  int internState(long[] state) {
    int number = states.intern(state);
    addLists();
    return number;
  }

  /** Makes room for the nodes of states that were added to {@link #states} itself. */
  void addLists() {
    while (lists.size() < states.size()) {
      lists.addList();
    }
  }

  /** {@code needs} is {@link Subsumption#needs} of the zone, or 0 if that was not worked out. */
  int add(int state, int zone, long needs) {
    lists.add(state, size(), zone, zones.mask(zone), needs);
    stateOf.add(state);
    zoneOf.add(zone);
    return size() - 1;
  }

  boolean hasNone(int state) {
    return count(state) == 0;
  }

  int count(int state) {
    return lists.end(state) - lists.start(state);
  }

  int state(int node) {
    return stateOf.get(node);
  }

  int zone(int node) {
    return zoneOf.get(node);
  }

  long[] matrix(int node) {
    return zones.get(zoneOf.get(node));
  }

  /** The node with exactly this state and zone, or {@link #NONE}. */
  int find(int state, int zone) {
    for (int entry = lists.end(state) - 1; entry >= lists.start(state); entry--) {
      if (lists.zone(entry) == zone) {
        return lists.node(entry);
      }
    }
    return NONE;
  }

  /** Tells whether a node of the state simulates a zone, among those that pass a test. */
  boolean covers(int state, Subsumption zone, IntPredicate among) {
    int start = lists.start(state);
    for (int entry = lists.end(state) - 1; entry >= start; entry--) {
      if (among.test(lists.node(entry))
          && zone.mayBeSimulatedBy(lists.mask(entry))
          && zone.isSimulatedBy(zones.get(lists.zone(entry)))) {
        return true;
      }
    }
    return false;
  }

  /** The same for a stored zone, among the nodes from number {@code since} on. */
  boolean coversSince(int since, int state, int zone, long needs, ClockLimits limits) {
    int start = lists.start(state);
    for (int entry = lists.end(state) - 1; entry >= start && lists.node(entry) >= since; entry--) {
      if ((needs & ~lists.mask(entry)) == 0 && simulates(lists.zone(entry), zone, limits)) {
        return true;
      }
    }
    return false;
  }

  /** Takes the nodes that a zone simulates out of their state's list, and marks them. */
  void dropSimulatedBy(int state, int zone, ClockLimits limits, BitSet dropped) {
    long mask = zones.mask(zone);
    int kept = lists.start(state);
    int end = lists.end(state);
    for (int entry = kept; entry < end; entry++) {
      if ((lists.needs(entry) & ~mask) == 0 && simulates(zone, lists.zone(entry), limits)) {
        dropped.set(lists.node(entry));
      } else if (kept++ < entry) {
        lists.copy(entry, kept - 1);
      }
    }
    lists.truncate(state, kept);
  }

  private boolean simulates(int large, int small, ClockLimits limits) {
    return large == small || limits.simulates(zones.get(large), zones.get(small));
  }

  long bytes() {
    return states.bytes() + zones.bytes() + lists.bytes() + stateOf.bytes() + zoneOf.bytes();
  }
}
