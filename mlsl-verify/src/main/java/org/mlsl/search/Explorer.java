package org.mlsl.search;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mlsl.ground.Objective;
import org.mlsl.ground.Problem;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.product.Product;
import org.mlsl.timing.Schedule;
import org.mlsl.timing.Timing;
import org.mlsl.trace.Trace;
import org.mlsl.zone.Zone;

/** Solves a problem on the zone graph of its full product. */
public final class Explorer {
  public static final long NO_LIMIT = Long.MAX_VALUE;

  private final ZoneGraph graph;
  private final SearchBudget budget;

  private Explorer(ZoneGraph graph, SearchBudget budget) {
    this.graph = graph;
    this.budget = budget;
  }

  /**
   * Returns a witness, or a run to a modelling error, or nothing if there is neither.
   *
   * @throws ResourceMonitor.Exhausted past so many states, or past the memory limit
   */
  public static Optional<Schedule> solve(Problem problem, ResourceMonitor monitor, long states) {
    return explore(problem, monitor, states, (explorer, path) -> explorer.schedule(path));
  }

  /** Tells whether {@link #solve} would return something. */
  public static boolean finds(Problem problem, ResourceMonitor monitor, long states) {
    return explore(problem, monitor, states, (explorer, path) -> path).isPresent();
  }

  /** Tells whether so many states show that there is neither a witness nor a modelling error. */
  public static boolean refutes(Problem problem, ResourceMonitor monitor, long states) {
    try {
      return !finds(problem, monitor, states);
    } catch (ResourceMonitor.Exhausted e) {
      return false;
    }
  }

  /**
   * Shows each reachable discrete state once; returns false at a modelling error, or past so many
   * states.
   */
  public static boolean visit(
      Product product, ResourceMonitor monitor, long states, Consumer<long[]> visitor) {
    StateSearch.Inspector show =
        StateSearch.Inspector.ofStates(
            state -> {
              visitor.accept(state);
              return null;
            });
    try {
      ZoneGraph graph = new ZoneGraph(product, false, 0);
      return new StateSearch(graph, new SearchBudget(monitor, states), show).run() == null;
    } catch (ResourceMonitor.Exhausted e) {
      return false;
    }
  }

  private static <T> Optional<T> explore(
      Problem problem,
      ResourceMonitor monitor,
      long states,
      BiFunction<Explorer, ZonePath, T> finish) {
    reserve(problem, monitor);
    Product product = new Product(problem);
    long ticks =
        problem.objective().nonzeno() && !Zenoness.isImpossible(problem.network().automata())
            ? product.timeUnit()
            : 0;
    SearchBudget budget = new SearchBudget(monitor, states);
    try {
      return new Explorer(new ZoneGraph(product, false, ticks), budget).search(finish);
    } catch (ZoneGraph.NeedsBisimulation e) {
      return new Explorer(new ZoneGraph(product, true, ticks), budget).search(finish);
    }
  }

  /** Waits for the turn, and makes sure of the room, that the first zones need. */
  static void reserve(Problem problem, ResourceMonitor monitor) {
    long dimension = problem.network().clocks() + 2L;
    monitor.expect(Work.ofExpanding(problem.network().automata().size(), dimension));
    monitor.work(Work.ofCompiling(problem.network()));
    monitor.hold(64 * dimension * dimension);
    if (dimension * dimension > Integer.MAX_VALUE) {
      throw new ResourceMonitor.Exhausted(
          "a zone of " + problem.network().clocks() + " clocks is too large");
    }
  }

  private <T> Optional<T> search(BiFunction<Explorer, ZonePath, T> finish) {
    return Optional.ofNullable(search()).map(path -> finish.apply(this, path));
  }

  private @Nullable ZonePath search() {
    Objective.Kind kind = graph.product.problem.objective().kind();
    if (kind == Objective.Kind.RUN) {
      return new RunSearch(graph, budget).fromInitial();
    }
    Goal goal = new Goal(graph, budget.monitor);
    if (kind == Objective.Kind.STATE) {
      ZonePath here = ZonePath.to(List.of(), Trace.End.STATE);
      StateSearch.Inspector inspector =
          graph.product.problem.objective().readsValuations()
              ? (state, zone) -> goal.isMet(state, zone) ? here : null
              : StateSearch.Inspector.ofStates(state -> goal.mayBeMet(state) ? here : null);
      return new StateSearch(graph, budget, inspector).run();
    }
    RunSearch runs = new RunSearch(graph, budget);
    return new StateSearch(
            graph, budget, (state, zone) -> goal.isMet(state, zone) ? runs.from(state, zone) : null)
        .run();
  }

  private Schedule schedule(ZonePath path) {
    Timing timing = new Timing(graph.product, graph.dimension, path.steps());
    if (path.end() == Trace.End.LOOP) {
      return timing.looping(path.loop(), graph.tickClock, graph.tickLength);
    } else if (path.fault() != null) {
      return timing.failing(path.fault());
    }
    Zone reached = timing.reached();
    Zone target =
        switch (path.end()) {
          case STATE -> new Goal(graph, budget.monitor).within(timing.lastState(), reached);
          case DEADLOCK ->
              new Deadlocks(graph.product, graph.dimension, budget.monitor)
                  .of(timing.lastState()).stream()
                      .map(reached::and)
                      .filter(zone -> !zone.isEmpty())
                      .findFirst()
                      .orElse(null);
          case WAIT, LOOP -> reached;
        };
    if (target == null) {
      throw new IllegalStateException("a path of the zone graph has no run to its goal");
    }
    return timing.ending(target, path.end());
  }
}
