package org.mlsl.verify;

/** How a {@link ModelChecker} represents sets of states. */
public enum Engine {
  /** Both engines take turns, and the first to finish answers. */
  AUTO,
  /** Zones, which take every model and query. */
  ZONES,
  /**
   * Decision diagrams on whole time steps. They take no strict clock constraint, and no query on
   * clocks or deadlock; the verdict is then unknown, and its reason names the cause.
   */
  DIAGRAMS
}
