package org.mlsl.verify;

import java.time.Duration;
import java.util.Locale;
import org.mlsl.limit.ResourceMonitor;

/** How much work a check took, over all its searches. Immutable. */
public final class Statistics {
  private final long states;
  private final long transitions;
  private final long memory;
  private final Duration time;

  Statistics(ResourceMonitor monitor, Duration time) {
    this.states = monitor.stored();
    this.transitions = monitor.transitions();
    this.memory = monitor.peakBytes();
    this.time = time;
  }

  /** Returns the number of symbolic states stored, with those that a later one replaced. */
  public long states() {
    return states;
  }

  /** Returns the number of transitions followed. */
  public long transitions() {
    return transitions;
  }

  /** Returns the most bytes that the tables of a search held at one time. */
  public long memory() {
    return memory;
  }

  /** Returns the time on the wall clock. */
  public Duration time() {
    return time;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%,d states, %,d transitions, %.2f s",
        states,
        transitions,
        time.toNanos() / 1e9);
  }
}
