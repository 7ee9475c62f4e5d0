package org.mlsl.road;

/** The limits of a road. */
public final class Roads {
  /** The most lanes that a road can have. */
  public static final int MOST_LANES = 1000;

  private Roads() {}
}
