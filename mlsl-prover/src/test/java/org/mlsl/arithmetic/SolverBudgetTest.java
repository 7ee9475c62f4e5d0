package org.mlsl.arithmetic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class SolverBudgetTest {
  /** Says that so many cars have a lane each, on one lane too few. */
  private static SmtFormula crowded(int cars) {
    List<SmtFormula> parts = new ArrayList<>();
    for (int i = 0; i < cars; i++) {
      Sum lane = Sum.whole("lane" + i);
      parts.add(lane.within(Sum.of(1), Sum.of(cars - 1)));
      for (int j = 0; j < i; j++) {
        parts.add(lane.eq(Sum.whole("lane" + j)).not());
      }
    }
    return SmtFormula.all(parts);
  }

  private static Optional<Boolean> isSatisfiable(Solver solver, long units, SmtFormula problem) {
    return solver.budget().attempt(units, () -> Optional.of(solver.solve(problem).isPresent()));
  }

  @Test
  @Timeout(120)
  void aProblemThatIsTooHardUsesUpItsUnitsAndNoMore() {
    try (Solver solver = new Solver()) {
      long units = SolverBudget.SECOND / 10;
      for (int turn = 0; turn < 2; turn++) {
        long before = solver.budget().left();
        assertEquals(Optional.empty(), isSatisfiable(solver, units, crowded(15)));
        long spent = before - solver.budget().left();
        assertTrue(spent >= units && spent < 2 * units, "spent " + spent);
      }
      assertEquals(Optional.of(false), isSatisfiable(solver, units, crowded(3)));
    }
  }

  @Test
  void anInnerAttemptGetsNoMoreThanTheOuterHasLeft() {
    SolverBudget budget = new SolverBudget();
    assertEquals(
        Optional.of(7L),
        budget.attempt(
            10,
            () -> {
              budget.spend(3);
              return budget.attempt(100, () -> Optional.of(budget.left()));
            }));
  }
}
