package org.mlsl.reduction;

import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import org.mlsl.digital.DiagramSearch;
import org.mlsl.ground.Cell;
import org.mlsl.ground.Expression;
import org.mlsl.ground.GroundNetwork;
import org.mlsl.ground.Objective;
import org.mlsl.ground.Problem;
import org.mlsl.ground.Stopwatch;
import org.mlsl.search.Explorer;

/**
 * The automata around those that a query mentions, with more steps and delays than they have in the
 * whole. A run on which time diverges projects to such a run of the window, and a wait to a wait of
 * the same length. It is asked nothing else, since added steps can hide a time-lock.
 */
final class Window {
  private final DependencyGraph whole;
  private final Set<Integer> members;
  private final Objective objective;
  private final SubproblemSolver solver;
  private final Lemmas lemmas;

  /** The members must be {@link DependencyGraph#closed}, and write all that the objective reads. */
  Window(
      DependencyGraph whole,
      Set<Integer> members,
      Objective objective,
      SubproblemSolver solver,
      Lemmas lemmas) {
    this.whole = whole;
    this.members = members;
    this.objective =
        objective.withConditions(condition -> condition.map(atom -> byValue(atom, whole.network)));
    this.solver = solver;
    this.lemmas = lemmas;
  }

  /** A query sees each car at its own place on the road. Without that, its windows are alike. */
  private static Expression byValue(Expression.Atom atom, GroundNetwork network) {
    if (atom.cells().size() != 1
        || network.cells().get(atom.cells().get(0)).content() != Cell.Content.LANES) {
      return atom;
    }
    int cell = atom.cells().get(0);
    return Expression.junction(
        false,
        network
            .cells()
            .get(cell)
            .values(network.lanes())
            .filter(value -> atom.holds(unused -> value))
            .mapToObj(value -> Expression.is(cell, value))
            .toList());
  }

  private Problem problem(boolean withInputs) {
    Projection projection = new Projection(whole, members, objective, true, withInputs);
    solver.monitor.work(projection.work());
    return projection.problem;
  }

  /** As {@link DiagramSearch#bound}. */
  OptionalLong boundOnDiagrams() {
    Problem problem = problem(true);
    return lemmas.once(
        List.of("bound", problem),
        OptionalLong.class,
        solver,
        () -> DiagramSearch.bound(problem, solver.monitor));
  }

  /**
   * Tells whether zones show that no run stays longer than a bound, or with none, while time
   * diverges.
   */
  boolean refutesOnZones(OptionalInt bound) {
    Problem plain = problem(false);
    Problem asked =
        bound.isPresent()
            ? Stopwatch.late(plain, bound.getAsInt())
            : new Problem(plain.network(), plain.objective().divergent());
    return lemmas.once(
        List.of("zones", asked),
        Boolean.class,
        solver,
        () -> !Explorer.finds(asked, solver.monitor, Explorer.NO_LIMIT));
  }
}
