package org.mlsl.simulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mlsl.ground.Cell;

/** Numbers cells or channels in order of first use, so that what is alike becomes equal. */
final class LocalNumbering {
  private final Map<Integer, Integer> slots = new LinkedHashMap<>();

  int of(int number) {
    return slots.computeIfAbsent(number, unused -> slots.size());
  }

  /** By slot, the number that it stands for. */
  int[] numbers() {
    return slots.keySet().stream().mapToInt(Integer::intValue).toArray();
  }

  /** By slot, the range of its cell. Where a cell starts makes no difference to code. */
  List<Cell> ranges(List<Cell> cells) {
    return slots.keySet().stream()
        .map(cells::get)
        .map(cell -> new Cell(cell.low(), cell.high(), cell.low()))
        .toList();
  }
}
