package org.mlsl.export.common;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.mlsl.export.common.ExportedNetwork.Kind;
import org.mlsl.formula.Relation;
import org.mlsl.ground.ClockTest;
import org.mlsl.ground.Expression;

/** Splits a goal into cases whose clock constraints are a conjunction, as in a guard. */
public final class ClockCases {
  public static final int MOST_CASES = 10_000;

  /** The goal holds where these constraints and the discrete rest do. */
  public record Case(List<ClockTest> clocks, Expression rest) {}

  private final ExportedNetwork exported;
  private final List<Case> cases = new ArrayList<>();
  private int visited;

  private ClockCases(ExportedNetwork exported) {
    this.exported = exported;
  }

  /** The goal has no spatial tests. */
  public static List<Case> of(ExportedNetwork exported, Expression goal) {
    ClockCases splitter = new ClockCases(exported);
    splitter.split(List.of(), goal);
    return splitter.cases;
  }

  private void split(List<ClockTest> chosen, Expression goal) {
    List<ClockTest> tests =
        goal.reads().stream().filter(this::isClockTest).map(exported::clockTest).toList();
    if (tests.isEmpty()) {
      if (++visited > MOST_CASES) {
        throw new InexpressibleException(
            "the clock constraints of the query make more than " + MOST_CASES + " cases");
      } else if (!goal.isConstant(false)) {
        cases.add(new Case(chosen, goal));
      }
      return;
    }
    ClockTest clock = tests.get(0);
    // In doubled time, an even number is a constant and the odd one after it is the open stretch
    // up to the next constant.
    TreeSet<Long> starts = new TreeSet<>(List.of(0L));
    for (ClockTest test : tests) {
      if (sameClock(test, clock) && test.constant() >= 0) {
        starts.addAll(List.of(2 * test.constant(), 2 * test.constant() + 1));
      }
    }
    long from = 0;
    Expression current = at(goal, clock, from);
    for (long start : starts) {
      Expression next = at(goal, clock, start);
      if (!next.equals(current)) {
        List<ClockTest> bounded = atLeast(chosen, clock, from);
        bounded.add(bound(clock, start % 2 == 0 ? Relation.LESS : Relation.AT_MOST, start));
        split(bounded, current);
        from = start;
        current = next;
      }
    }
    split(atLeast(chosen, clock, from), current);
  }

  private static List<ClockTest> atLeast(List<ClockTest> chosen, ClockTest clock, long doubled) {
    List<ClockTest> more = new ArrayList<>(chosen);
    if (doubled > 0) {
      more.add(bound(clock, doubled % 2 == 0 ? Relation.AT_LEAST : Relation.GREATER, doubled));
    }
    return more;
  }

  private static ClockTest bound(ClockTest clock, Relation relation, long doubled) {
    return new ClockTest(clock.automatonCell(), clock.clock(), relation, doubled / 2);
  }

  private Expression at(Expression goal, ClockTest clock, long doubled) {
    return goal.map(
        atom -> {
          if (atom.cells().size() != 1 || !isClockTest(atom.cells().get(0))) {
            return atom;
          }
          ClockTest test = exported.clockTest(atom.cells().get(0));
          long value = test.relation().holds(Long.compare(doubled, 2 * test.constant())) ? 1 : 0;
          return sameClock(test, clock)
              ? Expression.constant(atom.test().holds(new long[] {value}) == atom.positive())
              : atom;
        });
  }

  private boolean isClockTest(int cell) {
    return exported.kind(cell) == Kind.CLOCK_TEST;
  }

  private static boolean sameClock(ClockTest one, ClockTest other) {
    return one.automatonCell() == other.automatonCell() && one.clock() == other.clock();
  }
}
