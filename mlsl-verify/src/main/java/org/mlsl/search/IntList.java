package org.mlsl.search;

import java.util.Arrays;
import org.mlsl.limit.ResourceMonitor;

/** A growing list of ints. */
final class IntList {
  private int[] values = new int[16];
  private int size;

  int size() {
    return size;
  }

  int get(int index) {
    return values[index];
  }

  void set(int index, int value) {
    values[index] = value;
  }

  void add(int value) {
    if (size == values.length) {
      grow();
    }
    values[size++] = value;
  }

  /** Apart, so that the JVM does not compile a copy of it into each caller of {@link #add}. */
  private void grow() {
    values = Arrays.copyOf(values, grown(size));
  }

  static int grown(int length) {
    if (length > Integer.MAX_VALUE / 3 * 2 - 16) {
      throw new ResourceMonitor.Exhausted("the search has more states than its tables can hold");
    }
    return length + length / 2;
  }

  int last() {
    return values[size - 1];
  }

  int pop() {
    return values[--size];
  }

  void truncate(int newSize) {
    size = newSize;
  }

  long bytes() {
    return 4L * values.length;
  }
}
