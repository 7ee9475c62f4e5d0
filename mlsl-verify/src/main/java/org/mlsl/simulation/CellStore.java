package org.mlsl.simulation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The cells of one state, with their counters, and a journal by which writes can be taken back. */
final class CellStore {
  /** By cell, its value less its lowest one; for a global clock, the tick at which it showed 0. */
  private final long[] values;

  private final long[] initial;
  private final JunctionCounters.Table counters;
  private final long[] slots;
  private int[] written = new int[16];
  private long[] before = new long[16];
  private int writes;

  // The row of cells that the slots hold at present.
  private @Nullable CompressedRows gathered;
  private int gatheredRow;

  CellStore(JunctionCounters.Table counters) {
    this.values =
        counters.cells().stream().mapToLong(cell -> cell.initial() - cell.low()).toArray();
    this.counters = counters;
    this.slots = new long[values.length];
    IntStream.range(0, counters.parts().size()).forEach(this::test);
    this.initial = values.clone();
  }

  void restart() {
    System.arraycopy(initial, 0, values, 0, values.length);
    gathered = null;
    forget();
  }

  long get(int cell) {
    return values[cell];
  }

  /** The values of a row of cells, by slot. The array is good until the next call of any method. */
  long[] gather(CompressedRows cells, int row) {
    if (gathered != cells || gatheredRow != row) {
      int start = cells.start(row);
      for (int place = start; place < cells.start(row + 1); place++) {
        slots[place - start] = values[cells.at(place)];
      }
      gathered = cells;
      gatheredRow = row;
    }
    return slots;
  }

  /** As {@link #gather}, but the caller may change the values, to no effect on the state. */
  long[] scratch(CompressedRows cells, int row) {
    long[] copy = gather(cells, row);
    gathered = null;
    return copy;
  }

  void set(int cell, long value) {
    if (values[cell] != value) {
      write(cell, value);
      CompressedRows readers = counters.readers();
      for (int place = readers.start(cell); place < readers.start(cell + 1); place++) {
        test(readers.at(place));
      }
    }
  }

  private void test(int index) {
    JunctionCounters.Part part = counters.parts().get(index);
    long decides = part.condition().holds(gather(counters.reads(), index)) == part.all() ? 0 : 1;
    if (decides != values[part.decides()]) {
      write(part.decides(), decides);
      write(part.count(), values[part.count()] + 2 * decides - 1);
      set(part.truth(), (values[part.count()] == 0) == part.all() ? 1 : 0);
    }
  }

  private void write(int cell, long value) {
    if (writes == written.length) {
      written = Arrays.copyOf(written, 2 * writes);
      before = Arrays.copyOf(before, 2 * writes);
    }
    written[writes] = cell;
    before[writes++] = values[cell];
    values[cell] = value;
    gathered = null;
  }

  /** Starts the journal anew. */
  void forget() {
    writes = 0;
  }

  /** Takes back all writes in the journal. */
  void undo() {
    while (writes > 0) {
      writes--;
      values[written[writes]] = before[writes];
    }
    gathered = null;
  }

  /**
   * The number of writes in the journal. Each changed its cell, though a later one may have changed
   * it back.
   */
  int writes() {
    return writes;
  }

  int written(int write) {
    return written[write];
  }
}
