package org.mlsl.product;

import java.util.function.IntToLongFunction;

/** Where a cell lies in a packed state. No cell straddles two words. */
public record Field(int word, int shift, long mask, long low, long high) {
  /** The value less the cell's lowest one. */
  public long stored(long[] state) {
    return (state[word] >>> shift) & mask;
  }

  public long get(long[] state) {
    return stored(state) + low;
  }

  public void set(long[] state, long value) {
    state[word] = (state[word] & ~(mask << shift)) | ((value - low) << shift);
  }

  /** The values of all cells in a state. */
  static IntToLongFunction reader(Field[] fields, long[] state) {
    return cell -> fields[cell].get(state);
  }
}
