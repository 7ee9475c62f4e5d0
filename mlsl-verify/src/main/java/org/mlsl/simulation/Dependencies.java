package org.mlsl.simulation;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mlsl.ground.GroundAutomaton;
import org.mlsl.ground.GroundEdge;
import org.mlsl.ground.GroundLocation;
import org.mlsl.ground.GroundNetwork;
import org.mlsl.ground.VariableBound;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.zone.Constraint;

/** Who can affect whom, so that a step looks no further than it reaches. Immutable. */
final class Dependencies {
  private static final int[] NOBODY = {};

  /** By cell, the automata whose delays depend on it. */
  final CompressedRows readers;

  /** By cell, the automata whose invariants read it. */
  final CompressedRows watchers;

  /** By channel, the automata with an edge that receives on it. */
  final CompressedRows listeners;

  /** By automaton and location, groups of the automata that can change what it can do there. */
  final int[][][][] enablers;

  /**
   * By automaton and location, if that is committed, groups of the automata that can start a step
   * with it.
   */
  final int[][][][] starters;

  /**
   * By automaton, the starting edges whose targets have variable ceilings that no receiver of the
   * edge can change, so that the automaton knows them beforehand.
   */
  final BitSet[] knowsCeilings;

  private final GroundNetwork network;
  private final Map<Integer, int[]> writers;
  private final Map<Integer, int[]> wideWatchers;
  private final Map<Integer, int[]> senders;
  private final Map<Integer, int[]> receivers;

  /**
   * Who must look again follows from the {@link JunctionCounters#narrowed} network, and who can
   * help from the whole.
   */
  Dependencies(GroundNetwork network, GroundNetwork narrowed) {
    this.network = network;
    this.writers = index(network, GroundAutomaton::writes);
    this.wideWatchers = index(network, Dependencies::invariantCells);
    this.senders = index(network, automaton -> channels(automaton, false));
    this.receivers = index(network, automaton -> channels(automaton, true));
    this.readers = table(index(narrowed, Dependencies::delayCells), narrowed.cells().size());
    this.watchers = table(index(narrowed, Dependencies::invariantCells), narrowed.cells().size());
    this.listeners = table(receivers, 1 + senders.keySet().stream().reduce(-1, Math::max));
    this.enablers = new int[network.automata().size()][][][];
    this.starters = new int[enablers.length][][][];
    this.knowsCeilings = new BitSet[enablers.length];
    Map<Integer, Map<Integer, Set<Integer>>> writtenOnReceipt = new HashMap<>();
    for (int index = 0; index < enablers.length; index++) {
      ResourceMonitor.poll();
      GroundAutomaton automaton = network.automata().get(index);
      knowsCeilings[index] = knowsCeilings(index, writtenOnReceipt);
      enablers[index] = new int[automaton.locations().size()][][];
      starters[index] = new int[automaton.locations().size()][][];
      Map<Integer, List<GroundEdge>> leaving =
          automaton.edges().stream().collect(Collectors.groupingBy(GroundEdge::source));
      for (int location = 0; location < enablers[index].length; location++) {
        List<GroundEdge> edges = leaving.getOrDefault(location, List.of());
        enablers[index][location] = enablers(automaton, location, edges);
        starters[index][location] =
            automaton.locations().get(location).committed() ? starters(index, edges) : new int[0][];
      }
    }
  }

  /** By key, the automata that have it. */
  private static Map<Integer, int[]> index(
      GroundNetwork network, Function<GroundAutomaton, Set<Integer>> keys) {
    Map<Integer, IntStream.Builder> found = new HashMap<>();
    for (int index = 0; index < network.automata().size(); index++) {
      for (int key : keys.apply(network.automata().get(index))) {
        found.computeIfAbsent(key, unused -> IntStream.builder()).add(index);
      }
    }
    Map<Integer, int[]> groups = new HashMap<>();
    found.forEach((key, group) -> groups.put(key, group.build().toArray()));
    return groups;
  }

  private static CompressedRows table(Map<Integer, int[]> groups, int keys) {
    return new CompressedRows(keys, key -> groups.getOrDefault(key, NOBODY));
  }

  /** The cells of the global ones among some clocks of an automaton. */
  private static List<Integer> clockCells(GroundAutomaton automaton, IntStream clocks) {
    return clocks
        .filter(clock -> clock > automaton.clocks())
        .mapToObj(clock -> automaton.globalClocks().get(clock - automaton.clocks() - 1))
        .toList();
  }

  private static Set<Integer> boundCells(GroundAutomaton automaton, List<VariableBound> bounds) {
    Set<Integer> cells = VariableBound.reads(bounds);
    cells.addAll(clockCells(automaton, bounds.stream().mapToInt(VariableBound::clock)));
    return cells;
  }

  private static Set<Integer> invariantCells(GroundAutomaton automaton, int location) {
    GroundLocation ground = automaton.locations().get(location);
    Set<Integer> cells = ground.invariant().reads();
    cells.addAll(boundCells(automaton, ground.variableCeilings()));
    return cells;
  }

  private static Set<Integer> invariantCells(GroundAutomaton automaton) {
    Set<Integer> cells = new HashSet<>();
    for (int location = 0; location < automaton.locations().size(); location++) {
      cells.addAll(invariantCells(automaton, location));
    }
    return cells;
  }

  private static Set<Integer> guardCells(GroundAutomaton automaton, GroundEdge edge) {
    Set<Integer> cells = edge.guard().reads();
    cells.addAll(boundCells(automaton, edge.variableClocks()));
    cells.addAll(clockCells(automaton, edge.clocks().stream().mapToInt(Constraint::clock)));
    return cells;
  }

  private static Set<Integer> writtenCells(GroundAutomaton automaton, GroundEdge edge) {
    Set<Integer> cells = new LinkedHashSet<>();
    edge.updates().forEach(update -> cells.addAll(update.targets()));
    cells.addAll(clockCells(automaton, edge.resets().keySet().stream().mapToInt(clock -> clock)));
    return cells;
  }

  private static Set<Integer> delayCells(GroundAutomaton automaton) {
    Set<Integer> cells = invariantCells(automaton);
    automaton.locations().forEach(location -> cells.addAll(location.urgentWhen().reads()));
    for (GroundEdge edge : automaton.edges()) {
      if (!edge.role().receives()) {
        cells.addAll(guardCells(automaton, edge));
        if (!automaton.locations().get(edge.target()).variableCeilings().isEmpty()) {
          cells.addAll(edge.touches());
        }
      }
    }
    return cells;
  }

  private BitSet knowsCeilings(int index, Map<Integer, Map<Integer, Set<Integer>>> written) {
    GroundAutomaton automaton = network.automata().get(index);
    BitSet edges = new BitSet(0);
    for (int number = 0; number < automaton.edges().size(); number++) {
      GroundEdge edge = automaton.edges().get(number);
      List<VariableBound> ceilings = automaton.locations().get(edge.target()).variableCeilings();
      if (!ceilings.isEmpty() && !edge.role().receives()) {
        Map<Integer, Set<Integer>> changed =
            edge.role() == GroundEdge.Role.ALONE
                ? Map.of()
                : written.computeIfAbsent(edge.channel(), this::writtenOnReceipt);
        edges.set(
            number,
            boundCells(automaton, ceilings).stream()
                .flatMap(cell -> changed.getOrDefault(cell, Set.of()).stream())
                .allMatch(writer -> writer == index));
      }
    }
    return edges;
  }

  /** By cell, the automata that write it when they receive on a channel. */
  private Map<Integer, Set<Integer>> writtenOnReceipt(int channel) {
    Map<Integer, Set<Integer>> written = new HashMap<>();
    for (int index : receivers.getOrDefault(channel, NOBODY)) {
      ResourceMonitor.poll();
      GroundAutomaton receiver = network.automata().get(index);
      for (GroundEdge edge : receiver.edges()) {
        if (edge.role().receives() && edge.channel() == channel) {
          writtenCells(receiver, edge)
              .forEach(cell -> written.computeIfAbsent(cell, unused -> new HashSet<>()).add(index));
        }
      }
    }
    return written;
  }

  private static Set<Integer> channels(GroundAutomaton automaton, boolean receiving) {
    return automaton.edges().stream()
        .filter(edge -> edge.role() != GroundEdge.Role.ALONE && edge.role().receives() == receiving)
        .map(GroundEdge::channel)
        .collect(Collectors.toSet());
  }

  private int[][] enablers(GroundAutomaton automaton, int location, List<GroundEdge> edges) {
    Set<int[]> groups = new LinkedHashSet<>();
    Set<Integer> read = invariantCells(automaton, location);
    for (GroundEdge edge : edges) {
      read.addAll(guardCells(automaton, edge));
      read.addAll(edge.touches());
      read.addAll(invariantCells(automaton, edge.target()));
      if (edge.role() != GroundEdge.Role.ALONE) {
        groups.add(
            (edge.role().receives() ? senders : receivers).getOrDefault(edge.channel(), NOBODY));
      }
      if (network.blocking()) {
        writtenCells(automaton, edge)
            .forEach(cell -> groups.add(wideWatchers.getOrDefault(cell, NOBODY)));
      }
    }
    read.forEach(cell -> groups.add(writers.getOrDefault(cell, NOBODY)));
    return groups.toArray(new int[0][]);
  }

  private int[][] starters(int automaton, List<GroundEdge> edges) {
    Set<int[]> groups = new LinkedHashSet<>();
    groups.add(new int[] {automaton});
    for (GroundEdge edge : edges) {
      if (edge.role().receives()) {
        groups.add(senders.getOrDefault(edge.channel(), NOBODY));
      }
    }
    return groups.toArray(new int[0][]);
  }
}
