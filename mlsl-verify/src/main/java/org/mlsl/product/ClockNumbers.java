package org.mlsl.product;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.mlsl.ground.ClockTest;
import org.mlsl.ground.GroundAutomaton;
import org.mlsl.ground.GroundNetwork;

/**
 * Gives each clock its number in the whole zone: those of the automata first, then the global ones.
 */
final class ClockNumbers {
  /** By automaton, and by a clock's number in it. Clock 0 stays 0. */
  final int[][] byAutomaton;

  /** The global clocks have the numbers above this. */
  final int lastOwn;

  final int count;
  private final Map<Integer, int[]> byCell = new HashMap<>();

  ClockNumbers(GroundNetwork network) {
    lastOwn = network.automata().stream().mapToInt(GroundAutomaton::clocks).sum();
    for (int cell = 0; cell < network.cells().size(); cell++) {
      if (network.cells().get(cell).isClock()) {
        byCell.put(cell, new int[] {lastOwn + byCell.size() + 1});
      }
    }
    count = lastOwn + byCell.size();
    byAutomaton = new int[network.automata().size()][];
    int offset = 0;
    for (int index = 0; index < byAutomaton.length; index++) {
      GroundAutomaton automaton = network.automata().get(index);
      int[] numbers = new int[1 + automaton.clocks() + automaton.globalClocks().size()];
      for (int clock = 1; clock < numbers.length; clock++) {
        numbers[clock] =
            clock <= automaton.clocks()
                ? ++offset
                : of(automaton.globalClocks().get(clock - automaton.clocks() - 1), 0);
      }
      byAutomaton[index] = numbers;
      byCell.put(automaton.cell(), numbers);
    }
  }

  /** The number of a clock as a {@link ClockTest} names it. */
  int of(int cell, int clock) {
    return Objects.requireNonNull(byCell.get(cell))[clock];
  }
}
