package org.mlsl.simulation;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Rows of numbers, end to end in one array, which takes much less of the processor's cache than an
 * array for each. Row r is at the places from {@code start(r)} up to {@code start(r + 1)}.
 */
final class CompressedRows {
  private final int[] starts;
  private final int[] numbers;

  CompressedRows(int rows, IntFunction<int[]> row) {
    this.starts = new int[rows + 1];
    IntStream.Builder all = IntStream.builder();
    for (int index = 0; index < rows; index++) {
      int[] members = row.apply(index);
      Arrays.stream(members).forEach(all);
      starts[index + 1] = starts[index] + members.length;
    }
    this.numbers = all.build().toArray();
  }

  int start(int row) {
    return starts[row];
  }

  int at(int place) {
    return numbers[place];
  }

  int get(int row, int column) {
    return numbers[starts[row] + column];
  }

  /** For each number below a limit, the rows that hold it. */
  CompressedRows transposed(int limit) {
    IntStream.Builder[] holders = new IntStream.Builder[limit];
    Arrays.setAll(holders, number -> IntStream.builder());
    for (int row = 0; row + 1 < starts.length; row++) {
      for (int place = starts[row]; place < starts[row + 1]; place++) {
        holders[numbers[place]].add(row);
      }
    }
    return new CompressedRows(limit, number -> holders[number].build().toArray());
  }
}
