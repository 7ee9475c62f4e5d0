package org.mlsl.reduction;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mlsl.ground.Objective;
import org.mlsl.ground.Problem;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.product.Product;
import org.mlsl.search.Explorer;

/**
 * Automata with more steps and delays than they have in the whole. An added step can hide a
 * deadlock or lengthen a run, so all that it tells is which states are unreachable. It keeps its
 * network to itself, so that nobody can ask more.
 */
final class OverApproximation {
  private final Problem problem;

  /**
   * The members must be {@link DependencyGraph#closed}.
   *
   * @param objective of reaching a state; whatever it says of deadlock counts as met
   */
  OverApproximation(
      DependencyGraph whole,
      Set<Integer> members,
      Objective objective,
      boolean timed,
      ResourceMonitor monitor) {
    if (objective.kind() != Objective.Kind.STATE) {
      throw new IllegalStateException("a part with added steps was asked about runs");
    }
    Projection projection = new Projection(whole, members, objective.withoutDeadlock(), timed);
    monitor.work(projection.work());
    this.problem = projection.problem;
  }

  /** Tells whether a search of so many states shows goal and modelling errors to be unreachable. */
  boolean isUnreachable(ResourceMonitor monitor, long states) {
    return Explorer.refutes(problem, monitor, states);
  }

  /**
   * The values that the cells of the goal can have together, in the order in which it reads them;
   * nothing past so many states, or at a modelling error.
   */
  Optional<Set<List<Long>>> valuesOfGoalCells(ResourceMonitor monitor, long states) {
    Product product = new Product(problem);
    Set<Integer> cells = problem.objective().reads();
    Set<List<Long>> tuples = new LinkedHashSet<>();
    Consumer<long[]> note =
        state -> tuples.add(cells.stream().map(cell -> product.field(cell).get(state)).toList());
    return Explorer.visit(product, monitor, states, note) ? Optional.of(tuples) : Optional.empty();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof OverApproximation part && problem.equals(part.problem);
  }

  @Override
  public int hashCode() {
    return problem.hashCode();
  }
}
