package org.mlsl.reduction;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.mlsl.ground.GroundNetwork;
import org.mlsl.ground.Problem;
import org.mlsl.search.Explorer;
import org.mlsl.search.Meter;
import org.mlsl.timing.Schedule;

/** Solves parts, each kind only once, and keeps the record of which reductions were used. */
final class Workshop {
  /** How many states an attempt may store before a dearer or a more exact one gets its turn. */
  static final long ATTEMPT = 150_000;

  private static final long GLANCE = 20_000;
  private static final long WORK_OF_A_GLANCE = 150_000_000;
  private static final int MOST_CLOCKS_AT_A_GLANCE = 6;

  final Meter meter;
  final Set<Technique> used = EnumSet.noneOf(Technique.class);
  private final Map<Object, Boolean> refuted = new HashMap<>();
  private final Map<Problem, Optional<Schedule>> solved = new HashMap<>();

  Workshop(Meter meter) {
    this.meter = meter;
  }

  /** Lets the full product of a small network go first, since its traces are the shortest. */
  void yieldToFullProduct(GroundNetwork network) {
    meter.work(isSmall(network) ? WORK_OF_A_GLANCE : 0);
  }

  static boolean isSmall(GroundNetwork network) {
    return network.clocks() <= MOST_CLOCKS_AT_A_GLANCE;
  }

  /** Looks an answer up, or works it out and keeps it. */
  <K, V> V once(Map<K, V> answers, K key, Supplier<V> work) {
    Meter.poll();
    V answer = answers.get(key);
    if (answer != null) {
      used.add(Technique.ALIKE_PARTS);
      return answer;
    }
    answer = work.get();
    answers.put(key, answer);
    return answer;
  }

  /** Tells whether a limited search shows that there is no witness and no modelling error. */
  boolean refutesQuickly(OverApproximation part) {
    return once(refuted, part, () -> part.isUnreachable(meter, ATTEMPT));
  }

  boolean refutesQuickly(ExactPart part) {
    return once(refuted, part.problem, () -> Explorer.refutes(part.problem, meter, ATTEMPT));
  }

  /** A witness or a run to a modelling error in a part, if there is one. */
  Optional<Schedule> solve(ExactPart part) {
    return solve(part.problem);
  }

  /**
   * A deadlock or a modelling error of a part; if it may wait, only one in which time is bounded.
   */
  Optional<Schedule> deadlock(ExactPart part, boolean mayWait) {
    return solve(Problem.ofDeadlock(part.problem.network(), mayWait));
  }

  /** A short search, which gives short traces, then a directed one, then a full one. */
  private Optional<Schedule> solve(Problem problem) {
    return once(
        solved,
        problem,
        () -> {
          Optional<Optional<Schedule>> early =
              isSmall(problem.network()) ? glance(problem) : Optional.empty();
          return early.orElseGet(
              () -> simulate(problem).or(() -> Explorer.solve(problem, meter, Explorer.NO_LIMIT)));
        });
  }

  private Optional<Optional<Schedule>> glance(Problem problem) {
    try {
      return Optional.of(Explorer.solve(problem, meter, GLANCE));
    } catch (Meter.Exhausted e) {
      return Optional.empty();
    }
  }

  Optional<Schedule> simulate(Problem problem) {
    Optional<Schedule> found = new DirectedSearch(problem, meter).run();
    if (found.isPresent()) {
      used.add(Technique.DIRECTED_SEARCH);
    }
    return found;
  }
}
