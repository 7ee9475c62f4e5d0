package org.mlsl.reduction;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.mlsl.ground.GroundAutomaton;
import org.mlsl.ground.GroundEdge;
import org.mlsl.ground.GroundLocation;
import org.mlsl.ground.GroundNetwork;
import org.mlsl.limit.ResourceMonitor;

/** Who can affect whom in a network, through cells and channels. */
final class DependencyGraph {
  final GroundNetwork network;

  /** The sets of automata that share nothing but time, each in the network's order. */
  final List<List<Integer>> groups = new ArrayList<>();

  private final List<Set<Integer>> uses = new ArrayList<>();
  private final Map<Integer, Set<Integer>> writers = new HashMap<>();
  private final Map<Integer, Set<Integer>> users = new HashMap<>();
  private final Map<Integer, Set<Integer>> senders = new HashMap<>();
  private final Map<Integer, Set<Integer>> receivers = new HashMap<>();
  private final Map<Integer, Set<Integer>> committing = new HashMap<>();
  private final int[] groupOf;

  DependencyGraph(GroundNetwork network) {
    this.network = network;
    for (int index = 0; index < size(); index++) {
      GroundAutomaton automaton = automaton(index);
      uses.add(automaton.uses());
      file(index, automaton.writes(), writers);
      file(index, uses.get(index), users);
      for (GroundEdge edge : automaton.edges()) {
        if (edge.role() != GroundEdge.Role.ALONE) {
          file(index, List.of(edge.channel()), edge.role().receives() ? receivers : senders);
        }
      }
    }
    groupOf = new int[size()];
    Arrays.fill(groupOf, -1);
    for (int index = 0; index < size(); index++) {
      if (groupOf[index] < 0) {
        addGroupOf(index);
      }
      for (GroundLocation location : automaton(index).locations()) {
        if (location.committed()) {
          file(index, List.of(groupOf[index]), committing);
        }
      }
    }
  }

  private static void file(
      int automaton, Collection<Integer> keys, Map<Integer, Set<Integer>> index) {
    for (int key : keys) {
      index.computeIfAbsent(key, unused -> new TreeSet<>()).add(automaton);
    }
  }

  private void addGroupOf(int first) {
    List<Integer> group = new ArrayList<>(List.of(first));
    groupOf[first] = groups.size();
    for (int next = 0; next < group.size(); next++) {
      ResourceMonitor.poll();
      for (int other : neighbours(group.get(next))) {
        if (groupOf[other] < 0) {
          groupOf[other] = groups.size();
          group.add(other);
        }
      }
    }
    Collections.sort(group);
    groups.add(group);
  }

  int size() {
    return network.automata().size();
  }

  GroundAutomaton automaton(int index) {
    return network.automata().get(index);
  }

  Set<Integer> uses(int automaton) {
    return uses.get(automaton);
  }

  Set<Integer> writers(int cell) {
    return writers.getOrDefault(cell, Set.of());
  }

  Set<Integer> writers(Collection<Integer> cells) {
    Set<Integer> all = new TreeSet<>();
    for (int cell : cells) {
      all.addAll(writers(cell));
    }
    return all;
  }

  Set<Integer> users(int cell) {
    return users.getOrDefault(cell, Set.of());
  }

  /** The automata that could take the other side of an edge's channel. */
  Set<Integer> partners(GroundEdge edge) {
    return edge.role() == GroundEdge.Role.ALONE
        ? Set.of()
        : (edge.role().receives() ? senders : receivers).getOrDefault(edge.channel(), Set.of());
  }

  /** Tells whether an outsider in one of the members' groups has a committed location. */
  boolean commitsOutside(Set<Integer> members) {
    for (int member : members) {
      for (int other : committing.getOrDefault(groupOf[member], Set.of())) {
        if (!members.contains(other)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Those that write what an automaton uses, use what it writes, or share a channel with it. */
  Set<Integer> neighbours(int automaton) {
    Set<Integer> neighbours = writers(uses(automaton));
    for (int cell : automaton(automaton).writes()) {
      neighbours.addAll(users(cell));
    }
    for (GroundEdge edge : automaton(automaton).edges()) {
      neighbours.addAll(partners(edge));
    }
    neighbours.remove(automaton);
    return neighbours;
  }

  /** Tells whether it only listens to broadcasts, and so can neither enable nor hinder anything. */
  boolean isPassive(int index) {
    for (GroundLocation location : automaton(index).locations()) {
      if (!location.equals(GroundLocation.FREE)) {
        return false;
      }
    }
    for (GroundEdge edge : automaton(index).edges()) {
      // An edge that never fires still counts among the writers and partners of others.
      boolean idle = edge.role() == GroundEdge.Role.ALONE && edge.guard().isConstant(false);
      if (!(idle || edge.role() == GroundEdge.Role.LISTEN)
          || !edge.updates().isEmpty()
          || edge.resets().keySet().stream().anyMatch(clock -> clock > automaton(index).clocks())) {
        return false;
      }
    }
    return true;
  }

  /**
   * Adds the writers of all that the members compute with, so that actions and clocks stay exact.
   */
  Set<Integer> closed(Collection<Integer> members) {
    Set<Integer> closed = new TreeSet<>(members);
    Deque<Integer> pending = new ArrayDeque<>(closed);
    while (!pending.isEmpty()) {
      for (int writer : writers(automaton(pending.remove()).computesWith())) {
        if (closed.add(writer)) {
          pending.add(writer);
        }
      }
    }
    return closed;
  }

  /** Adds the neighbours that are not passive. */
  Set<Integer> widened(Set<Integer> members) {
    Set<Integer> wider = new TreeSet<>(members);
    for (int member : members) {
      for (int neighbour : neighbours(member)) {
        if (!isPassive(neighbour)) {
          wider.add(neighbour);
        }
      }
    }
    return closed(wider);
  }

  /** The numbers of the groups that can change the cells. */
  Set<Integer> groupsWriting(Collection<Integer> cells) {
    Set<Integer> numbers = new TreeSet<>();
    for (int writer : writers(cells)) {
      numbers.add(groupOf[writer]);
    }
    return numbers;
  }

  Set<Integer> membersOf(Collection<Integer> groupNumbers) {
    Set<Integer> members = new TreeSet<>();
    for (int number : groupNumbers) {
      members.addAll(groups.get(number));
    }
    return members;
  }
}
