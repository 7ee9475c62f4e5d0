package org.mlsl.prover.encoding;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mlsl.arithmetic.SmtFormula;
import org.mlsl.arithmetic.Solution;
import org.mlsl.arithmetic.Solver;
import org.mlsl.arithmetic.SolverBudget;
import org.mlsl.arithmetic.Sum;
import org.mlsl.road.Roads;

/** Looks for a solution that is easy to read: few lanes, and small whole numbers. */
public final class ModelMinimiser {
  private static final long MOST_UNITS = SolverBudget.SECOND;
  private static final int[] HIGHEST_LANES = {0, 1, 2, 3, 4, 8, 16, 64, Roads.MOST_LANES - 1};
  private static final int[] FURTHEST = {6, 20, 1000};

  private final Solver solver;
  private SmtFormula problem;
  private Solution best;

  private ModelMinimiser(Solver solver, SmtFormula problem, Solution first) {
    this.solver = solver;
    this.problem = problem;
    this.best = first;
  }

  /** The places are those besides the cars' that should be whole, too. */
  public static Solution of(
      Solver solver, SmtFormula problem, Solution first, List<SymbolicCar> cars, List<Sum> places) {
    ModelMinimiser minimiser = new ModelMinimiser(solver, problem, first);
    for (int lane : HIGHEST_LANES) {
      if (minimiser.tryToAdd(SymbolicCar.N.le(Sum.of(lane)))) {
        break;
      }
    }
    minimiser.tryToAdd(SmtFormula.all(cars.stream().map(car -> car.body().eq(car.end())).toList()));
    List<Sum> all = new ArrayList<>(places);
    cars.forEach(car -> all.addAll(List.of(car.position(), car.body(), car.end())));
    for (int furthest : FURTHEST) {
      List<SmtFormula> preferences = new ArrayList<>();
      for (int i = 0; i < all.size(); i++) {
        Sum whole = Sum.whole("rounded" + i);
        preferences.add(all.get(i).eq(whole).and(whole.within(Sum.ZERO, Sum.of(furthest))));
      }
      if (minimiser.tryToAdd(SmtFormula.all(preferences))) {
        break;
      }
    }
    return minimiser.best;
  }

  private boolean tryToAdd(SmtFormula preference) {
    SmtFormula narrower = problem.and(preference);
    Optional<Solution> found =
        best.satisfies(preference)
            ? Optional.of(best)
            : solver.budget().attempt(MOST_UNITS, () -> solver.solve(narrower));
    if (found.isPresent()) {
      best = found.get();
      problem = narrower;
    }
    return found.isPresent();
  }
}
