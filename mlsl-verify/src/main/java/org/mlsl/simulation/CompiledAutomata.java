package org.mlsl.simulation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mlsl.ground.GroundAutomaton;
import org.mlsl.ground.GroundEdge;
import org.mlsl.ground.GroundNetwork;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.product.ProductLocation;
import org.mlsl.product.UnpackedCompiler;

/**
 * The automata of a race. Those that are alike share their compiled locations, which speak of slots
 * for cells and channels. With code of its own for each, a long road would not fit the processor's
 * cache.
 */
final class CompiledAutomata {
  /** By automaton, its locations. */
  final ProductLocation[][] locations;

  /** By automaton and slot, the cell. Slot 0 is the location. */
  final CompressedRows cells;

  /** By automaton and slot, the channel. */
  final CompressedRows channels;

  /** By automaton, the number of own clocks of those before it; and last that of all. */
  final int[] clockOffsets;

  /** By automaton, the cells of the global clocks that it numbers after its own. */
  final CompressedRows globalClocks;

  CompiledAutomata(GroundNetwork network) {
    int size = network.automata().size();
    this.locations = new ProductLocation[size][];
    this.clockOffsets = new int[size + 1];
    List<LocalNumbering> cellSlots = Stream.generate(LocalNumbering::new).limit(size).toList();
    List<LocalNumbering> channelSlots = Stream.generate(LocalNumbering::new).limit(size).toList();
    Map<GroundNetwork, ProductLocation[]> shapes = new HashMap<>();
    for (int index = 0; index < size; index++) {
      ResourceMonitor.poll();
      GroundAutomaton shape =
          shape(network.automata().get(index), cellSlots.get(index), channelSlots.get(index));
      locations[index] =
          shapes.computeIfAbsent(
              new GroundNetwork(
                  cellSlots.get(index).ranges(network.cells()),
                  List.of(shape),
                  network.lanes(),
                  network.blocking()),
              UnpackedCompiler::locations);
      clockOffsets[index + 1] = clockOffsets[index] + shape.clocks();
    }
    this.globalClocks =
        new CompressedRows(
            size,
            index ->
                network.automata().get(index).globalClocks().stream()
                    .mapToInt(Integer::intValue)
                    .toArray());
    this.cells = new CompressedRows(size, index -> cellSlots.get(index).numbers());
    this.channels = new CompressedRows(size, index -> channelSlots.get(index).numbers());
  }

  private static GroundAutomaton shape(
      GroundAutomaton automaton, LocalNumbering cells, LocalNumbering channels) {
    GroundAutomaton local = automaton.renumbered(cells::of);
    return local.with(
        local.locations(),
        local.edges().stream()
            .map(
                edge ->
                    edge.withSync(
                        edge.role(),
                        edge.role() == GroundEdge.Role.ALONE ? 0 : channels.of(edge.channel())))
            .toList());
  }
}
