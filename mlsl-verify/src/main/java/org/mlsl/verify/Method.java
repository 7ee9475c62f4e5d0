package org.mlsl.verify;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.mlsl.ground.Problem;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.reduction.Decision;
import org.mlsl.reduction.DirectedSearch;
import org.mlsl.reduction.Reducer;
import org.mlsl.search.Explorer;
import org.mlsl.timing.Schedule;
import org.mlsl.trace.Trace;

/** A way to find a witness of a problem, or to show that it has none. */
interface Method {
  Method REDUCTIONS = (problem, monitor, confirm) -> new Reducer(problem, monitor, confirm).solve();

  Method DIRECTED_SEARCH = DirectedSearch::solve;

  Method FULL_PRODUCT =
      (problem, monitor, confirm) ->
          Optional.of(
              new Decision(
                  Explorer.solve(problem, monitor, Explorer.NO_LIMIT).map(confirm).orElse(null),
                  List.of()));

  /**
   * Returns nothing if the method gives up.
   *
   * @param confirm replays a schedule; throws {@link IllegalStateException} if it is no witness
   */
  Optional<Decision> solve(
      Problem problem, ResourceMonitor monitor, Function<Schedule, Trace> confirm);
}
