package org.mlsl.reduction;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mlsl.digital.DiagramSearch;
import org.mlsl.digital.DigitalClocks;
import org.mlsl.digital.Findings;
import org.mlsl.digital.Unsupported;
import org.mlsl.ground.GroundNetwork;
import org.mlsl.ground.Objective;
import org.mlsl.ground.Problem;
import org.mlsl.ground.Stopwatch;
import org.mlsl.ground.WitnessRequest;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.search.Work;
import org.mlsl.timing.Schedule;
import org.mlsl.trace.Trace;

/**
 * Grows a {@link Window} until it decides, and ends with the diagrams of the groups that the query
 * mentions. It throws {@link Unsupported} where neither can answer.
 */
public final class WindowSearch {
  /** The engines that it may use. Zones get only the windows that diagrams do not take. */
  public record Engines(boolean diagrams, boolean zones) {}

  private static final int MOST_MEMBERS_OF_A_SMALL_STEP = 12;
  private static final int MOST_MEMBERS_OF_A_SMALL_FOCUS = 8;

  private final Objective objective;
  private final Engines engines;
  private final Lemmas lemmas;
  private final SubproblemSolver solver;
  private final DependencyGraph graph;
  private final Neighbourhoods neighbourhoods;
  private final IndependentGroups groups;

  /** The groups that the query mentions. */
  private final Set<Integer> focus;

  private final int activeInFocus;

  public WindowSearch(Problem problem, Engines engines, Lemmas lemmas, ResourceMonitor monitor) {
    if (problem.objective().readsValuations()) {
      throw new Unsupported(DigitalClocks.obstacle(problem).orElseThrow());
    }

    this.objective = problem.objective();
    this.engines = engines;
    this.lemmas = lemmas;
    this.solver = new SubproblemSolver(monitor);
    this.graph =
        lemmas.once(
            "graph",
            DependencyGraph.class,
            solver,
            () -> {
              monitor.work(Work.ofCompiling(problem.network()));
              return DeadEdges.without(new DependencyGraph(problem.network()), solver);
            });
    this.neighbourhoods = new Neighbourhoods(graph, solver);
    this.groups = new IndependentGroups(graph, solver, neighbourhoods);
    this.focus = graph.groupsWriting(objective.reads());
    this.activeInFocus =
        focus.stream()
            .mapToInt(
                group ->
                    lemmas.once(
                        List.of("active", graph, group),
                        Integer.class,
                        solver,
                        () -> groups.active(group).size()))
            .sum();
  }

  /** Returns nothing if it gives up. */
  public Optional<Decision> solve(WitnessRequest request, Function<Schedule, Trace> confirm) {
    for (Set<Integer> members : windows()) {
      Window window = new Window(graph, members, objective, solver, lemmas);
      Optional<OptionalLong> bound = onDiagrams(window);
      if (refutes(window, bound, request.longerThan())) {
        if ((!request.countsConvergentRuns() || (focusLetsTimePass() && othersLetTimePass()))
            && isSound()) {
          solver.used.add(Reduction.WINDOWS);
          return Optional.of(solver.decision(graph, null));
        }
        // No wider window would help.
        break;
      }
      if (request.longerThan().isEmpty() || bound.isEmpty()) {
        continue;
      }
      int limit = request.longerThan().getAsInt();
      Optional<Trace> late =
          Decision.confirmed(
              scripted(members, bound.get()).flatMap(wait -> wait.longerThan(limit, false)),
              confirm);
      if (late.isPresent()) {
        solver.used.addAll(Set.of(Reduction.WINDOWS, Reduction.DECISION_DIAGRAMS));
        return Optional.of(solver.decision(graph, late.get()));
      }
    }
    return engines.diagrams ? solveExactly(request, confirm) : Optional.empty();
  }

  /** A candidate for a long wait, from a window that has bounded the waits. */
  private Optional<Findings.Wait> scripted(Set<Integer> members, OptionalLong most) {
    if (most.orElse(0) <= 0 || objective.nonzeno() || hasSmallFocus()) {
      return Optional.empty();
    }
    try {
      return new ScriptedWindow(graph, members, objective, solver.monitor)
          .longestWait(most.getAsLong());
    } catch (Unsupported e) {
      return Optional.empty();
    }
  }

  /** Ever wider sets of members. One that lacks a single automaton costs as much as the whole. */
  private Iterable<Set<Integer>> windows() {
    return () ->
        Stream.iterate(
                graph.closed(graph.writers(objective.reads())),
                members ->
                    !members.isEmpty()
                        && members.stream().filter(member -> !graph.isPassive(member)).count()
                            < activeInFocus - 1,
                this::wider)
            .iterator();
  }

  /**
   * Past a size that only small automata reach, it doubles, so that a long road takes few windows.
   */
  private Set<Integer> wider(Set<Integer> members) {
    Set<Integer> wider = members;
    int before;
    do {
      before = wider.size();
      wider = graph.widened(wider);
    } while (wider.size() > before
        && members.size() > MOST_MEMBERS_OF_A_SMALL_STEP
        && wider.size() < 2 * members.size());
    return wider.size() == members.size() ? Set.of() : wider;
  }

  private boolean refutes(Window window, Optional<OptionalLong> onDiagrams, OptionalInt bound) {
    if (onDiagrams.isEmpty()) {
      return window.refutesOnZones(bound);
    }
    boolean refuted =
        onDiagrams.get().stream().anyMatch(most -> bound.isEmpty() || most <= bound.getAsInt());
    if (refuted) {
      solver.used.add(Reduction.DECISION_DIAGRAMS);
    }
    return refuted;
  }

  /** Returns nothing if the window is left to the zones. */
  private Optional<OptionalLong> onDiagrams(Window window) {
    try {
      return engines.diagrams ? Optional.of(window.boundOnDiagrams()) : Optional.empty();
    } catch (Unsupported e) {
      if (engines.zones && objective.kind() != Objective.Kind.STATE) {
        return Optional.empty();
      }
      throw e;
    }
  }

  private Optional<Decision> solveExactly(
      WitnessRequest request, Function<Schedule, Trace> confirm) {
    ExactPart part = part();
    boolean whole = part.members.size() == graph.size();
    Findings findings = findings(part.problem, lemmas, solver);
    Optional<Schedule> witness = findings.witness(request);
    if (witness.isPresent()) {
      Optional<Schedule> extended = new WitnessExtension(graph, solver).extend(witness.get(), part);
      return (whole ? extended.map(confirm) : Decision.confirmed(extended, confirm))
          .map(trace -> solver.decision(graph, trace));
    } else if (request.countsConvergentRuns() && findings.mayTimeLock() && !focusLetsTimePass()) {
      throw Unsupported.timeLock();
    } else if (objective.kind() != Objective.Kind.RUN) {
      neighbourhoods.noteSound(part.members);
    }
    return whole || ((!request.countsConvergentRuns() || othersLetTimePass()) && isSound())
        ? Optional.of(solver.decision(graph, null))
        : Optional.empty();
  }

  private ExactPart part() {
    return new ExactPart(graph, graph.membersOf(focus), objective, solver.monitor);
  }

  private static Findings findings(Problem exact, Lemmas lemmas, SubproblemSolver solver) {
    solver.used.add(Reduction.DECISION_DIAGRAMS);
    return lemmas.once(
        exact, Findings.class, solver, () -> DiagramSearch.solve(exact, solver.monitor));
  }

  /** Solves a problem on the diagrams of its full product, with no other reduction. */
  public static Decision solveWhole(
      WitnessRequest request,
      Lemmas lemmas,
      ResourceMonitor monitor,
      Function<Schedule, Trace> confirm) {
    Findings findings = findings(request.problem(), lemmas, new SubproblemSolver(monitor));
    Optional<Schedule> witness = findings.witness(request);
    if (witness.isEmpty() && request.countsConvergentRuns() && findings.mayTimeLock()) {
      throw Unsupported.timeLock();
    }
    return new Decision(
        witness.map(confirm).orElse(null), List.of(Reduction.DECISION_DIAGRAMS.toString()));
  }

  /** Tells whether the product that an exact answer may need is of few automata. */
  public boolean hasSmallFocus() {
    return activeInFocus <= MOST_MEMBERS_OF_A_SMALL_FOCUS;
  }

  /**
   * Narrows the bounds on the worst wait of a problem that has no witness and no modelling error.
   *
   * @param confirm by a bound, the replay of a wait that is longer
   */
  public void narrow(WaitBounds bounds, IntFunction<Function<Schedule, Trace>> confirm) {
    for (Set<Integer> members : windows()) {
      Window window = new Window(graph, members, objective, solver, lemmas);
      Optional<OptionalLong> bound = onDiagrams(window);
      bound.ifPresent(wait -> wait.ifPresent(bounds::atMost));
      bound
          .filter(most -> !bounds.isExact())
          .flatMap(most -> scripted(members, most))
          .ifPresent(wait -> confirmWait(wait, Optional::of, bounds, confirm));
      if (bound.isEmpty() && !objective.nonzeno() && window.refutesOnZones(OptionalInt.empty())) {
        WaitBounds own = new WaitBounds();
        own.bisect(wait -> !window.refutesOnZones(OptionalInt.of(wait)));
        bounds.atMost(own.upper());
      }
      if (bounds.lower() == 0 && bounds.upper() != WaitBounds.NONE && !hasSmallFocus()) {
        searchDirected(bounds, confirm);
      }
      if (bounds.isExact()) {
        return;
      }
    }
    if (engines.diagrams) {
      ExactPart part = part();
      Findings.Wait longest = findings(part.problem, lemmas, solver).longestWait();
      bounds.atMost(longest == null ? 0 : longest.length());
      if (longest != null) {
        confirmWait(
            longest, run -> new WitnessExtension(graph, solver).extend(run, part), bounds, confirm);
      }
    }
  }

  private void searchDirected(WaitBounds bounds, IntFunction<Function<Schedule, Trace>> confirm) {
    WaitBounds tried = new WaitBounds();
    tried.atMost(bounds.upper());
    tried.bisect(
        wait ->
            DirectedSearch.solve(
                    Stopwatch.late(new Problem(graph.network, objective), wait),
                    solver.monitor,
                    confirm.apply(wait))
                .isPresent());
    bounds.atLeast(tried.lower());
  }

  private void confirmWait(
      Findings.Wait wait,
      Function<Schedule, Optional<Schedule>> toWhole,
      WaitBounds bounds,
      IntFunction<Function<Schedule, Trace>> confirm) {
    int exceeded = (int) Math.min(wait.length(), bounds.upper()) - 1;
    if (exceeded >= bounds.lower()) {
      Decision.confirmed(
              wait.longerThan(exceeded, objective.nonzeno()).flatMap(toWhole),
              confirm.apply(exceeded))
          .ifPresent(trace -> bounds.atLeast(exceeded + 1));
    }
  }

  private boolean focusLetsTimePass() {
    return focus.stream()
        .allMatch(
            group ->
                holds(
                    List.of("progress", graph, group),
                    () -> solver.monitor.favoured(() -> groups.plainlyLetsTimePass(group))));
  }

  private boolean othersLetTimePass() {
    return IntStream.range(0, graph.groups.size())
        .allMatch(
            group ->
                focus.contains(group)
                    || holds(List.of("time", graph, group), () -> letsTimePass(group)));
  }

  /** Only the cases of local progress are favoured, since a search of the group has no limit. */
  private boolean letsTimePass(int group) {
    return (groups.isLarge(group)
            && solver.monitor.favoured(() -> groups.plainlyLetsTimePass(group)))
        || (isFreeOfZenoRuns(group) && groups.cannotTimeLock(group));
  }

  /** A loop that only its variables end passes for a Zeno run, until the group is searched. */
  private boolean isFreeOfZenoRuns(int group) {
    if (groups.isFreeOfZenoRuns(group)) {
      return true;
    } else if (!engines.diagrams || groups.active(group).size() > MOST_MEMBERS_OF_A_SMALL_FOCUS) {
      return false;
    }
    GroundNetwork alone = groups.alone(graph.groups.get(group)).problem.network();
    solver.used.add(Reduction.DECISION_DIAGRAMS);
    try {
      return holds(
          List.of("no Zeno run", alone), () -> !DiagramSearch.hasZenoRun(alone, solver.monitor));
    } catch (Unsupported e) {
      return false;
    }
  }

  private boolean isSound() {
    return holds("sound", () -> groups.faulty().isEmpty());
  }

  private boolean holds(Object key, Supplier<Boolean> proof) {
    return lemmas.once(key, Boolean.class, solver, proof);
  }

  /** The names of the reductions on which all that it has shown rests. */
  public List<String> reductions() {
    return solver.reductions();
  }
}
