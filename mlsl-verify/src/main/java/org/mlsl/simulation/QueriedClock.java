package org.mlsl.simulation;

import org.mlsl.ground.ClockTest;
import org.mlsl.ground.GroundAutomaton;
import org.mlsl.ground.GroundNetwork;

/**
 * A clock that a query names.
 *
 * @param owner the index of its automaton, or the cell of a global clock
 * @param number its number in the automaton, or 0 for a global clock
 */
record QueriedClock(int owner, int number) {
  static QueriedClock of(ClockTest test, GroundNetwork network) {
    int owner = test.clock() == 0 ? test.automatonCell() : 0;
    while (test.clock() != 0 && network.automata().get(owner).cell() != test.automatonCell()) {
      owner++;
    }
    return new QueriedClock(owner, test.clock());
  }

  /** The tick at which it showed 0, or would have. */
  long origin(TimedState state) {
    return number == 0 ? state.store.get(owner) : state.origin(owner, number);
  }

  /** The greatest value to which any edge sets it. */
  int greatestReset(GroundNetwork network) {
    return number != 0
        ? greatestReset(network.automata().get(owner), number)
        : network.automata().stream()
            .filter(user -> user.globalClocks().contains(owner))
            .mapToInt(
                user -> greatestReset(user, user.clocks() + 1 + user.globalClocks().indexOf(owner)))
            .max()
            .orElse(0);
  }

  private static int greatestReset(GroundAutomaton automaton, int clock) {
    return automaton.edges().stream()
        .mapToInt(edge -> edge.resets().getOrDefault(clock, 0))
        .max()
        .orElse(0);
  }
}
