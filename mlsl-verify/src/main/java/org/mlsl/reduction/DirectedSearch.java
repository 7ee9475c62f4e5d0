package org.mlsl.reduction;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.mlsl.ground.GroundAutomaton;
import org.mlsl.ground.Problem;
import org.mlsl.product.Field;
import org.mlsl.product.Product;
import org.mlsl.search.Meter;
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
  private final Meter meter;
  private final Watch goal;
  private final Watch stay;
  private final List<List<Field>> ownFields = new ArrayList<>();

  /**
   * Choices of who has habits of its own: nobody, the query's automata, their neighbours too, all.
   */
  private final List<BitSet> circles = new ArrayList<>(List.of(new BitSet()));

  DirectedSearch(Problem problem, Meter meter) {
    meter.work(2 * Work.ofCompiling(problem.network()));
    this.product = new Product(problem);
    this.meter = meter;
    Topology topology = new Topology(problem.network());
    this.goal = new Watch(problem.objective().goal(), false, product, topology);
    this.stay = new Watch(problem.objective().stay(), true, product, topology);
    for (GroundAutomaton automaton : problem.network().automata()) {
      ownFields.add(automaton.writes().stream().map(product::field).toList());
    }
    Set<Integer> near = topology.writers(problem.objective().reads());
    for (int radius = 0; radius < 2; radius++) {
      near = topology.widened(near);
      BitSet circle = new BitSet();
      near.forEach(circle::set);
      circles.add(circle);
    }
    BitSet all = new BitSet();
    all.set(0, product.size);
    circles.add(all);
  }

  /** Returns a confirmed witness, or nothing if none was found. */
  public static Optional<Decision> solve(
      Problem problem, Meter meter, Function<Schedule, Trace> confirm) {
    return Decision.confirmed(new DirectedSearch(problem, meter).run(), confirm)
        .map(witness -> new Decision(witness, List.of(Technique.DIRECTED_SEARCH.toString())));
  }

  /**
   * Loops of the zone graph, and loops of several groups together, are often longer than need be.
   */
  public static Decision shortened(
      Decision decision, Problem problem, Meter meter, Function<Schedule, Trace> confirm) {
    Trace witness = decision.witness();
    if (witness == null
        || witness.end() != Trace.End.LOOP
        || witness.steps().size() <= SHORT_TRACE
        || !Workshop.isSmall(problem.network())
        || decision.reductions().equals(List.of(Technique.DIRECTED_SEARCH.toString()))) {
      return decision;
    }
    return solve(problem, meter, confirm)
        .filter(
            other ->
                Objects.requireNonNull(other.witness()).steps().size() < witness.steps().size())
        .orElse(decision);
  }

  Optional<Schedule> run() {
    long unit = product.timeUnit();
    long greatest = product.constants().last() / unit;
    long turns = Math.max(TURNS, TURNS_PER_AUTOMATON * product.size);
    int lastTrial = MOST_TRIALS_PER_AUTOMATON * product.size;
    Schedule best = null;
    for (int number = 0; turns > 0 && number <= lastTrial; number++) {
      // Shared habits come first, since their runs are the simplest. Strict bounds need finer
      // grids.
      BitSet individual = circles.get(number < 16 ? 0 : number % circles.size());
      long scale = number < 16 || number % 5 < 3 ? 1 : number % 5 == 3 ? 2 : 4;
      Drive.Grid grid = new Drive.Grid(unit, scale, greatest * scale + 1);
      Policy policy = new Policy(number, individual, grid.cap());
      Drive drive = new Drive(product, policy, grid, ownFields);
      Trial trial = new Trial(product, policy, drive, goal, stay);
      Schedule found =
          trial.run(
              (int) Math.min(turns / Math.max(1, product.size) + 1, number % 7 == 6 ? 4096 : 256));
      meter.count(0, drive.events.size());
      if (drive.dropped) {
        meter.noteDroppedStep();
      }
      if (found != null && best == null) {
        // Trials are cheap, and someone has to read the trace.
        lastTrial = number + SPARE_TRIALS_PER_AUTOMATON * product.size;
        turns = Math.min(turns, SPARE_TURNS);
      }
      best = best == null || (found != null && SIMPLEST.compare(found, best) < 0) ? found : best;
      turns -= (trial.sweeps + 1L) * product.size;
      meter.work(
          WORK_OF_A_TURN * (trial.sweeps + 10L) * product.size
              + WORK_OF_AN_EVENT * drive.events.size()
              + Work.ofGuards(drive.successors.takeGuardsTested()));
    }
    return Optional.ofNullable(best);
  }
}
