package org.mlsl.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.mlsl.digital.Unsupported;
import org.mlsl.ground.GroundNetwork;
import org.mlsl.ground.Objective;
import org.mlsl.ground.Problem;
import org.mlsl.ground.WitnessRequest;
import org.mlsl.limit.Portfolio;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.reduction.Decision;
import org.mlsl.reduction.DirectedSearch;
import org.mlsl.reduction.Reducer;
import org.mlsl.reduction.WaitBounds;
import org.mlsl.search.Work;
import org.mlsl.timing.Schedule;
import org.mlsl.trace.Trace;

/**
 * The default method: the reductions, the windows and the full product take turns, until one of
 * them answers. The first two share a turn, so the full product has half of all the work, except on
 * a long road.
 */
final class FirstAnswer implements Method {
  /** Enough for the reductions to settle most models alone. A query gets it once. */
  private static final long HEAD_START = 60_000_000;

  /** Enough for most windows of five cars. */
  private static final long WINDOWS_HEAD_START = 700_000_000;

  /** With more, the full product rarely answers, and the windows get its half of the work. */
  private static final int MOST_CLOCKS_OF_A_FULL_SHARE = 50;

  private static final long STATES_OF_A_SHORT_SEARCH = 10_000;

  private final WindowMethod windows;
  private boolean isFirst = true;
  private boolean windowsAnswered;

  FirstAnswer(WindowMethod windows) {
    this.windows = windows;
  }

  @Override
  public Optional<Decision> solve(
      WitnessRequest request, ResourceMonitor monitor, Function<Schedule, Trace> confirm) {
    WindowMethod draft = windows.draft();
    // Zones give the shortest traces, and are quick on few clocks.
    boolean windowsFirst =
        windowsAnswered
            || (request.problem().objective().kind() != Objective.Kind.STATE
                && !Reducer.isSmall(request.problem().network()));
    List<Method> methods =
        windowsFirst
            ? List.of(draft, REDUCTIONS, FULL_PRODUCT)
            : List.of(REDUCTIONS, draft, FULL_PRODUCT);
    Optional<Decision> quick =
        isFirst && windowsFirst ? tryDirected(request, monitor, confirm) : Optional.empty();
    if (quick.isPresent()) {
      return quick;
    }
    long lead = windowsFirst ? leadOfWindows(request.problem().network()) : HEAD_START;
    int firstTeam =
        windowsFirst && request.problem().network().clocks() > MOST_CLOCKS_OF_A_FULL_SHARE ? 1 : 2;
    // Credit comes twice as fast to a team of one.
    long second = lead * firstTeam / 2;
    List<Long> delays = List.of(0L, second, isFirst || windowsAnswered ? 2 * second : 0);
    List<Portfolio.Entry<Decision>> entries = new ArrayList<>();
    for (Method method : methods) {
      int team = entries.size() < firstTeam ? 0 : 1;
      entries.add(
          new Portfolio.Entry<>(
              share -> method.solve(request, share, confirm), team, -delays.get(entries.size())));
    }
    isFirst = false;
    List<Portfolio.Ending<Decision>> endings = new ArrayList<>();
    new Portfolio<>(entries, monitor)
        .run(
            ending -> {
              windowsAnswered = ending.method() == methods.indexOf(draft);
              if (windowsAnswered) {
                draft.publish();
              }
              if (ending.failure() instanceof Unsupported
                  || (ending.answer().isEmpty() && ending.failure() == null)) {
                return false;
              }
              endings.add(ending);
              return !ending.metALimit();
            });
    // The full product never gives up, so there is an ending.
    Portfolio.Ending<Decision> last = endings.get(endings.size() - 1);
    last.rethrow();
    return last.answer()
        .map(
            decision ->
                DirectedSearch.shortened(decision, request.withStopwatch(), monitor, confirm));
  }

  /**
   * Most cars that starve do so under the first few policies, long before a window would give up.
   */
  private static Optional<Decision> tryDirected(
      WitnessRequest request, ResourceMonitor monitor, Function<Schedule, Trace> confirm) {
    return Work.ofCompiling(request.problem().network()) > HEAD_START / 16
        ? Optional.empty()
        : DirectedSearch.solveBriefly(request.withStopwatch(), monitor, confirm);
  }

  /** It grows with the network, as does the time that the other methods need to get going. */
  private static long leadOfWindows(GroundNetwork network) {
    return WINDOWS_HEAD_START + 4 * Work.ofCompiling(network);
  }

  @Override
  public List<String> narrow(
      Problem problem,
      WaitBounds bounds,
      ResourceMonitor monitor,
      IntFunction<Function<Schedule, Trace>> confirm) {
    if (windowsAnswered) {
      return windows.narrow(problem, bounds, monitor, confirm);
    }
    List<String> reductions = new ArrayList<>();
    // The zones would search a dozen times more, and the diagrams need to only once.
    if (monitor.stored() > STATES_OF_A_SHORT_SEARCH) {
      try {
        monitor.withBudget(
            WINDOWS_HEAD_START,
            share -> reductions.addAll(windows.narrow(problem, bounds, share, confirm)));
      } catch (ResourceMonitor.Exhausted e) {
        return reductions;
      }
    }
    return reductions;
  }
}
