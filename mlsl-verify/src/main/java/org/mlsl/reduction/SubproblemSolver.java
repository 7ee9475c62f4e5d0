package org.mlsl.reduction;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mlsl.ground.GroundNetwork;
import org.mlsl.ground.Problem;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.search.Explorer;
import org.mlsl.timing.Schedule;
import org.mlsl.trace.Trace;

/** Solves parts, each kind only once, and keeps the record of which reductions were used. */
final class SubproblemSolver {
  /** How many states an attempt may store before a dearer or a more exact one gets its turn. */
  static final long ATTEMPT = 150_000;

  private static final long SHORT_SEARCH = 20_000;
  private static final long WORK_OF_A_SHORT_SEARCH = 150_000_000;
  private static final int MOST_CLOCKS_OF_A_SMALL_NETWORK = 6;

  final ResourceMonitor monitor;
  final Set<Reduction> used = EnumSet.noneOf(Reduction.class);
  private final Map<Object, Boolean> refuted = new HashMap<>();
  private final Map<Problem, Optional<Schedule>> solved = new HashMap<>();

  SubproblemSolver(ResourceMonitor monitor) {
    this.monitor = monitor;
  }

  /** Lets the full product of a small network go first, since its traces are the shortest. */
  void yieldToFullProduct(GroundNetwork network) {
    monitor.work(isSmall(network) ? WORK_OF_A_SHORT_SEARCH : 0);
  }

  static boolean isSmall(GroundNetwork network) {
    return network.clocks() <= MOST_CLOCKS_OF_A_SMALL_NETWORK;
  }

  /** The names of the reductions used so far. */
  List<String> reductions() {
    return used.stream().map(Reduction::toString).toList();
  }

  /** The decision on a network, with the reductions on which it rests. */
  Decision decision(DependencyGraph graph, @Nullable Trace witness) {
    if (graph.groups.size() > 1) {
      used.add(Reduction.INDEPENDENT_GROUPS);
    }
    return new Decision(witness, reductions());
  }

  /** Looks an answer up, or works it out and keeps it. */
  <K, V> V once(Map<K, V> answers, K key, Supplier<V> work) {
    ResourceMonitor.poll();
    V answer = answers.get(key);
    if (answer != null) {
      used.add(Reduction.ALIKE_PARTS);
      return answer;
    }
    answer = work.get();
    answers.put(key, answer);
    return answer;
  }

  /** Tells whether a limited search shows that there is no witness and no modelling error. */
  boolean refutesQuickly(OverApproximation part) {
    return once(refuted, part, () -> part.isUnreachable(monitor, ATTEMPT));
  }

  boolean refutesQuickly(ExactPart part) {
    return once(refuted, part.problem, () -> Explorer.refutes(part.problem, monitor, ATTEMPT));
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
              isSmall(problem.network()) ? shortSearch(problem) : Optional.empty();
          return early.orElseGet(
              () ->
                  simulate(problem).or(() -> Explorer.solve(problem, monitor, Explorer.NO_LIMIT)));
        });
  }

  private Optional<Optional<Schedule>> shortSearch(Problem problem) {
    try {
      return Optional.of(Explorer.solve(problem, monitor, SHORT_SEARCH));
    } catch (ResourceMonitor.Exhausted e) {
      return Optional.empty();
    }
  }

  Optional<Schedule> simulate(Problem problem) {
    Optional<Schedule> found = new DirectedSearch(problem, monitor).run();
    if (found.isPresent()) {
      used.add(Reduction.DIRECTED_SEARCH);
    }
    return found;
  }
}
