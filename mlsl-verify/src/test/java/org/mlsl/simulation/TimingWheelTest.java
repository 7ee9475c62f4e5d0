package org.mlsl.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimingWheelTest {
  private static final int AUTOMATA = 40;

  /** Spans of a few ticks make ties, and the longest reach the highest digit. */
  @ParameterizedTest
  @ValueSource(ints = {2, 7, 30, 54})
  void entriesComeDueAsInAPlainList(int spanBits) {
    SplittableRandom random = new SplittableRandom(spanBits);
    TimingWheel wheel = new TimingWheel(AUTOMATA);
    for (int run = 0; run < 20; run++) {
      wheel.clear();
      Map<Integer, Long> ticks = new HashMap<>();
      long now = 0;
      for (int step = 0; step < 1500; step++) {
        int automaton = random.nextInt(AUTOMATA);
        long later = now + 1 + random.nextLong(1L << spanBits);
        if (random.nextInt(4) > 0) {
          wheel.remove(automaton);
          ticks.remove(automaton);
          if (random.nextInt(5) > 0) {
            wheel.add(automaton, later);
            ticks.put(automaton, later);
          }
        } else {
          long first = ticks.values().stream().reduce(later, Math::min);
          Set<Integer> reached = new HashSet<>();
          now = wheel.advance(later, reached::add);
          assertEquals(first, now);
          reached.forEach(due -> assertEquals(first, ticks.remove(due)));
          assertFalse(ticks.containsValue(first));
        }
      }
    }
  }
}
