package org.mlsl.reduction;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.mlsl.ground.Problem;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.product.Field;
import org.mlsl.product.Product;
import org.mlsl.search.Work;
import org.mlsl.timing.Schedule;
import org.mlsl.trace.Trace;

/**
 * Looks for a witness among runs under fixed policies, which vary most near the automata that the
 * query mentions. It can find a witness, but never show that there is none. It is deterministic.
 */
public final class DirectedSearch {
  private static final int SHORT_TRACE = 12;
  private static final long WORK_OF_A_TURN = 50;
  private static final long WORK_OF_AN_EVENT = 400;
  private static final long TURNS = 1_000_000;
  private static final long TURNS_PER_AUTOMATON = 2000;
  private static final int MOST_TRIALS_PER_AUTOMATON = 300;

  private static final int SPARE_TRIALS_PER_AUTOMATON = 30;
  private static final long SPARE_TURNS = 40_000;

  /** A loop in which time passes convinces more than one in which it does not. */
  private static final Comparator<Schedule> SIMPLEST =
      Comparator.comparing((Schedule run) -> !run.diverges())
          .thenComparingInt(run -> run.loop().size())
          .thenComparingInt(run -> run.stem().size());

  private final Product product;
  private final ResourceMonitor monitor;
  private final IncrementalGoal goal;
  private final IncrementalGoal stay;
  private final List<List<Field>> ownFields;

  /**
   * The options for who has choices of its own: nobody, the query's automata, their neighbours too,
   * all.
   */
  private final List<BitSet> varied = new ArrayList<>(List.of(new BitSet()));

  DirectedSearch(Problem problem, ResourceMonitor monitor) {
    monitor.work(2 * Work.ofCompiling(problem.network()));
    this.product = new Product(problem);
    this.monitor = monitor;
    DependencyGraph graph = new DependencyGraph(problem.network());
    this.goal = new IncrementalGoal(problem.objective().goal(), false, product, graph);
    this.stay = new IncrementalGoal(problem.objective().stay(), true, product, graph);
    this.ownFields = DiscreteTimeRun.ownFields(product);
    Set<Integer> near = graph.writers(problem.objective().reads());
    for (int radius = 0; radius < 2; radius++) {
      near = graph.widened(near);
      BitSet chosen = new BitSet();
      near.forEach(chosen::set);
      varied.add(chosen);
    }
    BitSet all = new BitSet();
    all.set(0, product.size);
    varied.add(all);
  }

  /** Returns a confirmed witness, or nothing if none was found. */
  public static Optional<Decision> solve(
      Problem problem, ResourceMonitor monitor, Function<Schedule, Trace> confirm) {
    return confirmed(new DirectedSearch(problem, monitor).run(), confirm);
  }

  /** The same, with a small part of the trials. */
  public static Optional<Decision> solveBriefly(
      Problem problem, ResourceMonitor monitor, Function<Schedule, Trace> confirm) {
    return confirmed(new DirectedSearch(problem, monitor).run(SPARE_TURNS), confirm);
  }

  private static Optional<Decision> confirmed(
      Optional<Schedule> run, Function<Schedule, Trace> confirm) {
    return Decision.confirmed(run, confirm)
        .map(witness -> new Decision(witness, List.of(Reduction.DIRECTED_SEARCH.toString())));
  }

  /**
   * Loops of the zone graph, and loops of several groups together, are often longer than need be.
   */
  public static Decision shortened(
      Decision decision,
      Problem problem,
      ResourceMonitor monitor,
      Function<Schedule, Trace> confirm) {
    Trace witness = decision.witness();
    if (witness == null
        || witness.end() != Trace.End.LOOP
        || witness.steps().size() <= SHORT_TRACE
        || !SubproblemSolver.isSmall(problem.network())
        || decision.reductions().equals(List.of(Reduction.DIRECTED_SEARCH.toString()))) {
      return decision;
    }
    return solve(problem, monitor, confirm)
        .filter(
            other ->
                Objects.requireNonNull(other.witness()).steps().size() < witness.steps().size())
        .orElse(decision);
  }

  Optional<Schedule> run() {
    return run(Math.max(TURNS, TURNS_PER_AUTOMATON * product.size));
  }

  private Optional<Schedule> run(long mostTurns) {
    long unit = product.timeUnit();
    long greatest = product.constants().last() / unit;
    long turns = mostTurns;
    int lastTrial = MOST_TRIALS_PER_AUTOMATON * product.size;
    Schedule best = null;
    for (int number = 0; turns > 0 && number <= lastTrial; number++) {
      // Shared choices come first, since their runs are the simplest. Strict bounds need finer
      // grids.
      BitSet individual = varied.get(number < 16 ? 0 : number % varied.size());
      long scale = number < 16 || number % 5 < 3 ? 1 : number % 5 == 3 ? 2 : 4;
      DiscreteTimeRun.Grid grid = new DiscreteTimeRun.Grid(unit, scale, greatest * scale + 1);
      SchedulingPolicy policy = new SchedulingPolicy(number, individual, grid.cap());
      DiscreteTimeRun run = new DiscreteTimeRun(product, policy, grid, ownFields);
      WitnessAttempt attempt = new WitnessAttempt(product, policy, run, goal, stay);
      Schedule found =
          attempt.run(
              (int) Math.min(turns / Math.max(1, product.size) + 1, number % 7 == 6 ? 4096 : 256));
      monitor.count(0, run.events.size());
      if (run.dropped) {
        monitor.noteDroppedStep();
      }
      if (found != null && best == null) {
        // Trials are cheap, and someone has to read the trace.
        lastTrial = number + SPARE_TRIALS_PER_AUTOMATON * product.size;
        turns = Math.min(turns, SPARE_TURNS);
      }
      best = best == null || (found != null && SIMPLEST.compare(found, best) < 0) ? found : best;
      turns -= (attempt.sweeps + 1L) * product.size;
      monitor.work(
          WORK_OF_A_TURN * (attempt.sweeps + 10L) * product.size
              + WORK_OF_AN_EVENT * run.events.size()
              + Work.ofGuards(run.successors.takeGuardsTested()));
    }
    return Optional.ofNullable(best);
  }
}
