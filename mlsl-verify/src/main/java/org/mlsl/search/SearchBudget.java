package org.mlsl.search;

import org.mlsl.limit.ResourceMonitor;

/**
 * The share of the work that one attempt may do. Past it, {@link ResourceMonitor.Exhausted} is
 * thrown.
 */
final class SearchBudget {
  final ResourceMonitor monitor;
  private long statesLeft;
  private long stateBytes;
  private long runBytes;

  SearchBudget(ResourceMonitor monitor, long states) {
    this.monitor = monitor;
    this.statesLeft = states;
  }

  void count(long states, long transitions) {
    monitor.count(states, transitions);
    statesLeft -= states;
    if (statesLeft < 0) {
      throw new ResourceMonitor.Exhausted("the attempt has used up its states");
    }
  }

  /** Notes the size of the search for states. */
  void holdStates(long bytes) {
    stateBytes = bytes;
    monitor.hold(stateBytes + runBytes);
  }

  /** Notes the size of the search for runs, which for {@code -->} goes on beside the other. */
  void holdRuns(long bytes) {
    runBytes = bytes;
    monitor.hold(stateBytes + runBytes);
  }
}
