package org.mlsl.reduction;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.mlsl.ground.Cell;
import org.mlsl.ground.ClockTest;
import org.mlsl.ground.Expression;
import org.mlsl.ground.GroundAutomaton;
import org.mlsl.ground.GroundEdge;
import org.mlsl.ground.GroundLocation;
import org.mlsl.ground.GroundNetwork;
import org.mlsl.ground.Objective;
import org.mlsl.ground.Problem;
import org.mlsl.limit.ResourceMonitor;

/**
 * Some automata of a network as a problem of their own, in which all that the others could do is
 * allowed. Every run of the whole projects to a run of it. Projections that behave alike have equal
 * problems.
 *
 * <p>Arguments do not use it directly, but through the type that says what follows from it: {@link
 * ExactPart}, {@link OverApproximation}, {@link Window} or {@link UnderApproximation}.
 */
final class Projection {
  /**
   * For each automaton of the part, its index in the whole; a stand-in for the others may follow.
   */
  final List<Integer> members;

  final Problem problem;

  private final DependencyGraph whole;
  private final Set<Integer> inside;
  private final boolean timed;
  private final boolean withInputs;
  private final boolean keepsPriority;
  private final List<Cell> cells = new ArrayList<>();
  private final Map<Integer, Integer> cellNumbers = new HashMap<>();
  private final Map<Integer, Integer> channelNumbers = new HashMap<>();
  private final Set<GroundEdge> outsideEdges = new LinkedHashSet<>();
  private boolean ignoresOutsider;

  /**
   * The members must be {@link DependencyGraph#closed}. The objective is weakened to what they
   * decide.
   */
  Projection(DependencyGraph whole, Set<Integer> members, Objective objective, boolean timed) {
    this(whole, members, objective, timed, false);
  }

  /**
   * With inputs, no test is weakened. The cells of outsiders stay, without a writer, and the engine
   * must allow them any value at each test.
   */
  Projection(
      DependencyGraph whole,
      Set<Integer> members,
      Objective objective,
      boolean timed,
      boolean withInputs) {
    this.withInputs = withInputs;
    this.whole = whole;
    this.inside = members;
    this.members = List.copyOf(new TreeSet<>(members));
    this.timed = timed;
    // A committed outsider can take a member along, past a committed member.
    this.keepsPriority = !whole.commitsOutside(members);
    List<GroundAutomaton> automata = new ArrayList<>();
    for (int member : this.members) {
      automata.add(automaton(member));
    }
    if (!outsideEdges.isEmpty()) {
      cells.add(new Cell(0, 0, 0));
      automata.add(
          new GroundAutomaton(
              cells.size() - 1,
              0,
              List.of(),
              List.of(GroundLocation.FREE),
              List.copyOf(outsideEdges)));
    }
    Objective weakened = weakened(objective).renumbered(this::cell);
    this.problem =
        new Problem(
            new GroundNetwork(cells, automata, whole.network.lanes(), whole.network.blocking()),
            weakened);
  }

  /** Tells whether the members have just the steps and delays that they have in the whole. */
  boolean isExact() {
    return timed && keepsPriority && !ignoresOutsider && outsideEdges.isEmpty();
  }

  /** A rough cost of making it and looking it up, in units of {@link ResourceMonitor#work}. */
  long work() {
    return 20_000 + 5_000L * problem.network().edges();
  }

  /** Tells whether no outsider can change a cell. */
  private boolean knows(int cell) {
    return inside.containsAll(whole.writers(cell));
  }

  boolean knows(Set<Integer> cells) {
    return cells.stream().allMatch(this::knows);
  }

  private Expression weakened(Expression condition) {
    boolean known = condition.readsOnly(this::knows);
    ignoresOutsider |= !known;
    return known || withInputs ? condition : condition.weakened(this::knows);
  }

  /** The number in the part of a cell that it knows, or of an input. */
  private int cell(int cell) {
    Integer number = cellNumbers.get(cell);
    if (number == null) {
      number = cells.size();
      Cell old = whole.network.cells().get(cell);
      cells.add(knows(cell) ? old : new Cell(old.low(), old.high(), old.low(), old.content()));
      cellNumbers.put(cell, number);
    }
    return number;
  }

  private Objective weakened(Objective objective) {
    Expression goal =
        objective
            .goal()
            .weakened(
                cell -> {
                  ClockTest test = objective.clockTests().get(cell);
                  return test == null ? knows(cell) : timed && knows(test.automatonCell());
                });
    return new Objective(
            objective.kind(),
            goal,
            objective.stay().weakened(this::knows),
            objective.nonzeno(),
            objective.clockTests(),
            objective.deadlockCell(),
            knows(objective.stopwatchCell()) ? objective.stopwatchCell() : Objective.NO_CELL)
        .withGoal(goal);
  }

  private GroundAutomaton automaton(int member) {
    GroundAutomaton automaton = timed ? whole.automaton(member) : whole.automaton(member).untimed();
    automaton.writes().forEach(this::cell);
    List<GroundLocation> locations = new ArrayList<>();
    for (GroundLocation location : automaton.locations()) {
      boolean committed = location.committed() && keepsPriority;
      locations.add(
          new GroundLocation(
              location.stopsTime() && !committed,
              committed,
              location.ceilings(),
              location.variableCeilings(),
              weakened(location.invariant()),
              weakened(location.urgentWhen().not()).not()));
    }
    return automaton
        .with(locations, automaton.edges().stream().map(this::edge).toList())
        .renumbered(this::cell);
  }

  private GroundEdge edge(GroundEdge edge) {

    GroundEdge.Role role =
        edge.role() == GroundEdge.Role.LISTEN && !edge.guard().readsOnly(this::knows)
            ? GroundEdge.Role.MAY_LISTEN
            : edge.role();
    int channel =
        role == GroundEdge.Role.ALONE
            ? 0
            : channelNumbers.computeIfAbsent(edge.channel(), unused -> channelNumbers.size());
    // A listener outside could hinder a broadcast, or act on it.
    ignoresOutsider |=
        role == GroundEdge.Role.BROADCAST
            && !whole.partners(edge).stream()
                .allMatch(other -> inside.contains(other) || whole.isPassive(other));
    if (role != GroundEdge.Role.BROADCAST && !inside.containsAll(whole.partners(edge))) {
      GroundEdge.Role other =
          role == GroundEdge.Role.SEND
              ? GroundEdge.Role.RECEIVE
              : role == GroundEdge.Role.RECEIVE ? GroundEdge.Role.SEND : GroundEdge.Role.BROADCAST;
      outsideEdges.add(GroundEdge.of(0, 0, Expression.constant(true)).withSync(other, channel));
    }
    return edge.withGuard(weakened(edge.guard())).withSync(role, channel);
  }
}
