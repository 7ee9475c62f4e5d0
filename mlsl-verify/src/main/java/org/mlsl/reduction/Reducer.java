package org.mlsl.reduction;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mlsl.ground.Expression;
import org.mlsl.ground.GroundNetwork;
import org.mlsl.ground.Objective;
import org.mlsl.ground.Problem;
import org.mlsl.ground.Stopwatch;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.search.Work;
import org.mlsl.timing.Schedule;
import org.mlsl.trace.Trace;

/**
 * Tries to solve a problem by its parts, or by a directed search. It never searches the full
 * product. No witness is believed until it has been confirmed as a run of the whole network.
 */
public final class Reducer {
  private final Objective objective;
  private final SubproblemSolver solver;
  private final DependencyGraph graph;
  private final Neighbourhoods neighbourhoods;
  private final IndependentGroups otherGroups;
  private final Function<Schedule, Trace> confirm;
  private ResourceMonitor.@Nullable Exhausted tooLarge;

  /** {@code confirm} throws {@link IllegalStateException} for a schedule that is no witness. */
  public Reducer(Problem problem, ResourceMonitor monitor, Function<Schedule, Trace> confirm) {
    monitor.work(Work.ofCompiling(problem.network()));
    this.objective = problem.objective();
    this.solver = new SubproblemSolver(monitor);
    this.graph = DeadEdges.without(new DependencyGraph(problem.network()), solver);
    this.neighbourhoods = new Neighbourhoods(graph, solver);
    this.otherGroups = new IndependentGroups(graph, solver, neighbourhoods);
    this.confirm = confirm;
  }

  /** Tells whether a network has so few clocks that its zone graph is mostly small. */
  public static boolean isSmall(GroundNetwork network) {
    return SubproblemSolver.isSmall(network);
  }

  /** Returns nothing if no reduction settles the problem. */
  public Optional<Decision> solve() {
    Optional<Decision> decision = byParts();
    if (decision.isEmpty()) {
      solver.yieldToFullProduct(graph.network);
      decision =
          DirectedSearch.solve(new Problem(graph.network, objective), solver.monitor, confirm);
    }
    if (decision.isEmpty() && tooLarge != null) {
      throw tooLarge;
    }
    return decision;
  }

  private Optional<Decision> byParts() {
    try {
      return objective.kind() == Objective.Kind.STATE ? state() : run();
    } catch (ResourceMonitor.Exhausted e) {
      // A part was too large, but a directed search of the whole may still succeed.
      tooLarge = e;
      return Optional.empty();
    }
  }

  private Optional<Decision> state() {
    List<Expression> ofDeadlock = new ArrayList<>();
    Map<Set<Integer>, List<Expression>> byGroups = new LinkedHashMap<>();
    for (Expression alternative : objective.goal().parts(false)) {
      Objective one = objective.withGoal(alternative);
      if (one.deadlockCell() != Objective.NO_CELL) {
        ofDeadlock.add(alternative);
      } else {
        byGroups
            .computeIfAbsent(graph.groupsWriting(one.reads()), groups -> new ArrayList<>())
            .add(alternative);
      }
    }
    for (Map.Entry<Set<Integer>, List<Expression>> entry : byGroups.entrySet()) {
      // Once one alternative needs the search of its groups, that search settles all of them.
      if (entry.getValue().stream()
          .allMatch(alternative -> neighbourhoods.refutes(objective.withGoal(alternative)))) {
        continue;
      }
      Objective narrowed = objective.withGoal(Expression.junction(false, entry.getValue()));
      if (oneGroupRefutes(entry.getKey(), narrowed).isPresent()) {
        continue;
      } else if (entry.getKey().size() == graph.groups.size()) {
        return Optional.empty();
      }
      ExactPart part = part(entry.getKey(), narrowed);
      Optional<Schedule> found = solver.solve(part);
      if (found.isPresent()) {
        return extended(found.get(), part);
      }
      neighbourhoods.noteSound(part.members);
    }
    return ofDeadlock.isEmpty()
            || refutesDeadlock(objective.withGoal(Expression.junction(false, ofDeadlock)))
        ? none()
        : Optional.empty();
  }

  private boolean refutesDeadlock(Objective wanted) {
    Expression deadlock = Expression.is(wanted.deadlockCell(), 1);
    boolean needsDeadlock =
        wanted
            .goal()
            .map(atom -> atom.equals(deadlock) ? Expression.constant(false) : atom)
            .isConstant(false);
    return neighbourhoods.refutes(wanted) || (needsDeadlock && otherGroups.cannotDeadlock());
  }

  private Optional<Decision> run() {
    Set<Integer> focus = graph.groupsWriting(objective.reads());
    Optional<Set<Integer>> single = oneGroupRefutes(focus, objective);
    if (single.isPresent() && (objective.nonzeno() || otherGroups.letTimePass(single.get()))) {
      return none();
    } else if (focus.size() == graph.groups.size()) {
      return Optional.empty();
    }
    ExactPart part = part(focus, objective);
    Optional<Schedule> found = solver.solve(part);
    if (found.isPresent()) {
      return extended(found.get(), part);
    }
    return objective.nonzeno() || otherGroups.letTimePass(focus) ? none() : Optional.empty();
  }

  /**
   * Of several groups that an objective speaks of, one in which its own share of it has no witness.
   */
  private Optional<Set<Integer>> oneGroupRefutes(Set<Integer> groups, Objective wanted) {
    for (int group : groups.size() > 1 ? groups : Set.<Integer>of()) {
      if (solver.refutesQuickly(part(Set.of(group), wanted))) {
        return Optional.of(Set.of(group));
      }
    }
    return Optional.empty();
  }

  private ExactPart part(Set<Integer> groups, Objective wanted) {
    return new ExactPart(graph, graph.membersOf(groups), wanted, solver.monitor);
  }

  /** No witness, provided that no modelling error lurks in what was left out. */
  private Optional<Decision> none() {
    Optional<ExactPart> faulty = otherGroups.faulty();
    if (faulty.isEmpty()) {
      return Optional.of(solver.decision(graph, null));
    }
    // The search for a run ends where the run leaves its states, which may be before the error.
    return (objective.kind() == Objective.Kind.RUN
            || Stopwatch.runsFromTheStart(graph.network, objective))
        ? Optional.empty()
        : extended(solver.solve(faulty.get()).orElseThrow(), faulty.get());
  }

  private Optional<Decision> extended(Schedule run, ExactPart part) {
    solver.used.removeAll(Set.of(Reduction.NEIGHBOURHOODS, Reduction.NO_CLOCKS));
    return Decision.confirmed(new WitnessExtension(graph, solver).extend(run, part), confirm)
        .map(witness -> solver.decision(graph, witness));
  }
}
