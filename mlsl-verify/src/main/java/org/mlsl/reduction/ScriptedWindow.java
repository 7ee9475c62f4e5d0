package org.mlsl.reduction;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.mlsl.digital.DiagramSearch;
import org.mlsl.digital.Findings;
import org.mlsl.formula.Relation;
import org.mlsl.ground.Cell;
import org.mlsl.ground.CellTest;
import org.mlsl.ground.Expression;
import org.mlsl.ground.GroundAutomaton;
import org.mlsl.ground.GroundNetwork;
import org.mlsl.ground.Objective;
import org.mlsl.ground.Problem;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.product.Product;
import org.mlsl.search.Work;
import org.mlsl.timing.Event;
import org.mlsl.timing.Schedule;
import org.mlsl.trace.Trace;
import org.mlsl.traffic.Rational;

/**
 * Looks for a long wait on a road whose product is out of reach. All outsiders repeat one concrete
 * run, and the members do whatever leaves that run possible. It only proposes runs: none is
 * believed before its replay.
 */
final class ScriptedWindow {
  private static final int POLICIES = 16;
  private static final int MOST_TICKS = 1000;
  private static final int MOST_SWEEPS_OF_A_TICK = 50;
  private static final long WORK_OF_A_TURN = 500;

  private final DependencyGraph graph;
  private final Set<Integer> members;
  private final Objective objective;
  private final ResourceMonitor monitor;
  private final Product product;
  private final List<Script> scripts = new ArrayList<>();
  private final Map<Integer, Script> scriptOf = new HashMap<>();

  ScriptedWindow(
      DependencyGraph graph, Set<Integer> window, Objective objective, ResourceMonitor monitor) {
    monitor.work(Work.ofCompiling(graph.network));
    this.graph = graph;
    this.members = new TreeSet<>(window);
    this.objective = objective;
    this.monitor = monitor;
    this.product = new Product(new Problem(graph.network, objective));
    window.forEach(
        member -> graph.neighbours(member).stream().filter(graph::isPassive).forEach(members::add));
    for (int automaton = 0; automaton < graph.size(); automaton++) {
      if (!members.contains(automaton) && !scriptOf.containsKey(automaton)) {
        addScript(automaton);
      }
    }
  }

  private void addScript(int first) {
    Script script = new Script(graph, members);
    scriptOf.put(first, script);
    for (Deque<Integer> pending = new ArrayDeque<>(List.of(first)); !pending.isEmpty(); ) {
      int outsider = pending.remove();
      for (int neighbour : graph.neighbours(outsider)) {
        if (members.contains(neighbour)) {
          script.rim.add(outsider);
        } else if (scriptOf.putIfAbsent(neighbour, script) == null) {
          pending.add(neighbour);
        }
      }
    }
    if (!script.rim.isEmpty()) {
      scripts.add(script);
    }
  }

  /**
   * The longest wait of {@code p --> q} that begins at a time, by which the members have had the
   * time to take up any position. It may be called once.
   *
   * @param limit no wait is longer; a multiple of the time unit
   */
  Optional<Findings.Wait> longestWait(long limit) {
    if (scripts.isEmpty() || limit / product.timeUnit() > MOST_TICKS) {
      return Optional.empty();
    }
    return IntStream.range(0, POLICIES)
        .mapToObj(policy -> runUntil(2 * limit, policy))
        .flatMap(Optional::stream)
        .findFirst()
        .flatMap(run -> search(run, limit, 2 * limit));
  }

  /** The events of a run of the whole network on whole time, unless time stops before the end. */
  private Optional<List<Event>> runUntil(long end, int number) {
    long unit = product.timeUnit();
    DiscreteTimeRun.Grid grid =
        new DiscreteTimeRun.Grid(unit, 1, product.constants().last() / unit + 1);
    DiscreteTimeRun run =
        new DiscreteTimeRun(
            product,
            new SchedulingPolicy(number, new BitSet(), grid.cap()),
            grid,
            DiscreteTimeRun.ownFields(product));
    for (long ticks = 0; ticks < end / unit; ticks++) {
      int sweeps = 0;
      do {
        monitor.work(WORK_OF_A_TURN * product.size);
        for (int automaton = 0; automaton < product.size && !run.faulty; automaton++) {
          run.move(automaton, false);
        }
        if (run.faulty || ++sweeps > MOST_SWEEPS_OF_A_TICK) {
          return Optional.empty();
        }
      } while (!run.tick());
    }
    return Optional.of(run.events);
  }

  private Optional<Findings.Wait> search(List<Event> run, long start, long end) {
    write(run, start);
    List<Cell> cells = new ArrayList<>(graph.network.cells());
    List<GroundAutomaton> automata = new ArrayList<>();
    members.forEach(member -> automata.add(graph.automaton(member)));
    scripts.forEach(script -> automata.add(script.finish(end, cells)));
    Expression early =
        new Expression.Atom(
            new CellTest.Compares(List.of(1), Relation.AT_MOST, Rational.of(scripts.get(0).start)),
            List.of(automata.get(members.size()).cell()),
            true);
    Objective staying =
        new Objective(
            Objective.Kind.RUN,
            Expression.constant(true),
            early.or(objective.stay()),
            false,
            Map.of(),
            Objective.NO_CELL,
            Objective.NO_CELL);
    DependencyGraph small =
        new DependencyGraph(
            new GroundNetwork(cells, automata, graph.network.lanes(), graph.network.blocking()));
    Problem problem =
        new Projection(
                small,
                new TreeSet<>(IntStream.range(0, automata.size()).boxed().toList()),
                staying,
                true)
            .problem;
    return Optional.ofNullable(DiagramSearch.solve(problem, monitor).longestWait())
        .filter(wait -> wait.length() > start && wait.run().end() == Trace.End.STATE)
        .map(
            wait ->
                new Findings.Wait(merged(wait.run()), Rational.of(start), wait.length() - start));
  }

  private void write(List<Event> run, long start) {
    long[] state = product.initial();
    IntToLongFunction values = cell -> product.field(cell).get(state);
    scripts.forEach(script -> script.step(0, Expression.constant(true), values));
    for (Event event : run) {
      long time = event.time().numerator().longValueExact();
      if (time >= start && scripts.get(0).start < 0) {
        scripts.get(0).startWait(start, objective.goal(), values);
      }
      Script script = scriptOf.get(event.firings().get(0).automaton());
      if (script != null) {
        script.events.add(event);
      }
      if (script != null && script.plays(event)) {
        // The guard reads the state before the event, and the step the one after it.
        Expression guard = guard(script, event, values);
        apply(event, state);
        script.step(time, guard, values);
      } else {
        apply(event, state);
      }
    }
    if (scripts.get(0).start < 0) {
      scripts.get(0).startWait(start, objective.goal(), values);
    }
  }

  private Expression guard(Script script, Event event, IntToLongFunction values) {
    Expression guard = Expression.constant(true);
    for (Event.Firing firing : event.firings()) {
      guard =
          guard.and(
              script.onMembers(
                  graph.automaton(firing.automaton()).edges().get(firing.edge()).guard(), values));
    }
    return guard;
  }

  private void apply(Event event, long[] state) {
    event
        .firings()
        .forEach(firing -> product.apply(product.edge(firing.automaton(), firing.edge()), state));
  }

  /** A run of members and scripts, with the events of the outsiders in place of the scripts'. */
  private Schedule merged(Schedule run) {
    List<Integer> inside = List.copyOf(members);
    List<Script> all =
        scriptOf.entrySet().stream()
            .sorted(Map.Entry.comparingByKey())
            .map(Map.Entry::getValue)
            .distinct()
            .toList();
    List<Event> events = new ArrayList<>();
    for (Event event : run.stem()) {
      Event.Firing first = event.firings().get(0);
      if (first.automaton() < inside.size()) {
        events.add(event.within(inside));
        continue;
      }
      Script script = scripts.get(first.automaton() - inside.size());
      for (boolean played = first.edge() == 0 || first.edge() == script.start; !played; ) {
        played = script.plays(script.events.element());
        events.add(script.events.remove());
      }
    }
    for (Script script : all) {
      script.events.stream()
          .filter(event -> event.time().compareTo(run.stemEnd()) < 0)
          .forEach(events::add);
    }
    // The sort is stable, so the events of one instant keep their order.
    events.sort(Comparator.comparing(Event::time));
    return Schedule.finite(events, run.stemEnd(), Trace.End.STATE);
  }
}
