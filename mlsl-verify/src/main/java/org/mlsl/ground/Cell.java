package org.mlsl.ground;

/**
 * A bounded part of the discrete state: a location, a variable, or the lanes of a car. A cell that
 * nothing writes has one value, and so takes no room.
 *
 * @param isClock whether it only stands for a global clock, so that its users can be found
 */
public record Cell(long low, long high, long initial, boolean isClock) {
  static final Cell CLOCK = new Cell(0, 0, 0, true);

  public Cell(long low, long high, long initial) {
    this(low, high, initial, false);
  }

  public int bits() {
    return Long.SIZE - Long.numberOfLeadingZeros(high - low);
  }
}
