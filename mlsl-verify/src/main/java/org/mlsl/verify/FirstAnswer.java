package org.mlsl.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.mlsl.ground.Problem;
import org.mlsl.limit.Portfolio;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.reduction.Decision;
import org.mlsl.reduction.DirectedSearch;
import org.mlsl.timing.Schedule;
import org.mlsl.trace.Trace;

/**
 * The default method: the reductions and the full product take turns, until one of them answers.
 */
final class FirstAnswer implements Method {
  private static final List<Method> METHODS = List.of(REDUCTIONS, FULL_PRODUCT);

  /** Enough for the reductions to settle most models alone. A query gets it once. */
  private long headStart = 60_000_000;

  @Override
  public Optional<Decision> solve(
      Problem problem, ResourceMonitor monitor, Function<Schedule, Trace> confirm) {
    List<Function<ResourceMonitor, Optional<Decision>>> methods = new ArrayList<>();
    METHODS.forEach(method -> methods.add(share -> method.solve(problem, share, confirm)));
    List<Portfolio.Ending<Decision>> endings = new ArrayList<>();
    new Portfolio<>(methods, monitor, headStart)
        .run(
            ending -> {
              if (ending.answer().isPresent() || ending.failure() != null) {
                endings.add(ending);
              }
              return ending.answer().isPresent()
                  || (ending.failure() != null && !ending.metALimit());
            });
    headStart = 0;
    // The full product never gives up, so there is an ending.
    Portfolio.Ending<Decision> last = endings.get(endings.size() - 1);
    last.rethrow();
    return last.answer()
        .map(decision -> DirectedSearch.shortened(decision, problem, monitor, confirm));
  }
}
