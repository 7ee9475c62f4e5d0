package org.mlsl.digital;

import static org.mlsl.diagram.SetTable.EMPTY;

import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.mlsl.diagram.RelationNode;
import org.mlsl.diagram.SetTable;
import org.mlsl.ground.Expression;
import org.mlsl.ground.GroundNetwork;
import org.mlsl.ground.Objective;
import org.mlsl.ground.Problem;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.search.Zenoness;
import org.mlsl.timing.Schedule;
import org.mlsl.trace.Trace;
import org.mlsl.traffic.Rational;

/**
 * Solves a problem on whole time, with sets of states as decision diagrams. docs/diagrams.md says
 * why its answers hold in dense time. It throws {@link Unsupported} where they would not.
 */
public final class DiagramSearch {
  /** In place of the longest wait, where no run starts at all. */
  public static final long NO_WAIT = -1;

  private final Objective objective;
  private final SymbolicNetwork symbolic;
  private final SetTable sets;
  private final RelationNode goal;

  /** From the initial state; none if the run must stay in its states from the start. */
  private final @Nullable TimeLayers reaching;

  /** From where the run starts, as long as it stays; none if the objective is a state. */
  private final @Nullable Staying staying;

  /** All states that the search has seen. */
  private final int seen;

  /** The states that some moves lead to from a set, and which of them lie after many ticks. */
  private final class Staying {
    final SymbolicNetwork.Moves moves;
    final TimeLayers spread;
    final int all;

    /** Layer k has the states at the end of a path with k ticks or more. */
    final TimeLayers late;

    final boolean diverges;

    Staying(SymbolicNetwork.Moves moves, int start) {
      this.moves = moves;
      this.spread = new TimeLayers(sets, moves, start);
      this.all = spread.spread(layer -> false);
      this.late = new TimeLayers(sets, moves, all);
      this.diverges = late.shrink();
    }

    DigitalPath divergentCycle() {
      return DigitalPath.cycle(
          sets.first(late.last()), path -> late.tickBack(path, late.last(), late.last()));
    }
  }

  private DiagramSearch(Problem problem, ResourceMonitor monitor) {
    this.objective = problem.objective();
    this.symbolic = new SymbolicNetwork(problem, monitor);
    this.sets = symbolic.sets;
    this.goal = symbolic.condition(objective.goal().and(objective.stay()));
    boolean ofState = objective.kind() == Objective.Kind.STATE;
    this.reaching =
        objective.kind() == Objective.Kind.RUN
            ? null
            : new TimeLayers(sets, symbolic.within(Expression.constant(true)), symbolic.initial());
    int reached =
        reaching == null
            ? symbolic.initial()
            : reaching.spread(layer -> ofState && symbolic.image(layer, goal) != EMPTY);
    this.staying =
        ofState
            ? null
            : new Staying(symbolic.within(objective.stay()), symbolic.image(reached, goal));
    this.seen = reaching == null && staying != null ? staying.all : reached;
    if (among(symbolic.transitions.dropped) != EMPTY) {
      monitor.noteDroppedStep();
    }
    sets.report();
  }

  /** For a network in which every cell that can change has its writers. */
  public static Findings solve(Problem problem, ResourceMonitor monitor) {
    return new DiagramSearch(problem, monitor).findings();
  }

  /**
   * For a network with inputs: how long a run can stay at most, or {@link #NO_WAIT} if the goal is
   * unreachable. There is no such bound if a run can stay while time diverges, if the objective is
   * a state that can be reached, or if a modelling error can.
   */
  public static OptionalLong bound(Problem problem, ResourceMonitor monitor) {
    return new DiagramSearch(problem, monitor).bound();
  }

  /**
   * Tells whether some run takes infinitely many steps in a finite time, in a network in which
   * every cell that can change has its writers.
   */
  public static boolean hasZenoRun(GroundNetwork network, ResourceMonitor monitor) {
    DiagramSearch search = new DiagramSearch(new Problem(network, Objective.divergence()), monitor);
    return search.afterEndlessSteps(Objects.requireNonNull(search.staying)) != EMPTY;
  }

  private OptionalLong bound() {
    if (among(symbolic.transitions.faults) != EMPTY) {
      return OptionalLong.empty();
    } else if (among(goal) == EMPTY) {
      return OptionalLong.of(NO_WAIT);
    }
    return staying == null || staying.diverges
        ? OptionalLong.empty()
        : OptionalLong.of(time(staying.late.count() - 1));
  }

  private int among(RelationNode condition) {
    return symbolic.image(seen, condition);
  }

  private long time(long ticks) {
    return Math.multiplyExact(ticks, symbolic.network.unit);
  }

  private Findings findings() {
    int faulty = among(symbolic.transitions.faults);
    if (staying == null && among(goal) != EMPTY) {
      return new Findings(runTo(among(goal)).ending(Trace.End.STATE), false, null);
    } else if (faulty != EMPTY) {
      return new Findings(runTo(faulty).failing(), false, null);
    } else if (staying == null || staying.all == EMPTY) {
      return new Findings(null, false, null);
    } else if (staying.diverges) {
      DigitalPath cycle = staying.divergentCycle();
      Findings.Wait wait =
          waitOf(new DigitalPath(cycle.first()), staying, Findings.FOR_EVER, cycle);
      return new Findings(wait.run(), false, wait);
    } else if (objective.nonzeno()) {
      return new Findings(null, false, longestWaitBeforeDivergence(staying));
    }
    int ticks = staying.late.count() - 1;
    DigitalPath longest = new DigitalPath(sets.first(staying.late.last()));
    staying.late.traceBack(longest, ticks);
    Findings.Wait wait = waitOf(longest, staying, time(ticks), null);
    int stopped = stoppedIn(staying.all);
    int stuck = withoutStep(stopped, false);
    boolean mayTimeLock = withoutStep(stopped, true) != EMPTY;
    Schedule witness =
        stuck == EMPTY
            ? zenoRun(staying)
            : runOf(new DigitalPath(sets.first(stuck)), staying).ending(Trace.End.DEADLOCK);
    return new Findings(witness, mayTimeLock, wait);
  }

  /** A run to a state of a set that the search has seen, as early as can be. */
  private DigitalRun runTo(int set) {
    TimeLayers layers = reaching != null ? reaching : Objects.requireNonNull(staying).spread;
    int ticks = 0;
    while (sets.difference(layers.layer(ticks), set) == layers.layer(ticks)) {
      ticks++;
    }
    int there = sets.difference(set, sets.difference(set, layers.layer(ticks)));
    DigitalPath path = new DigitalPath(sets.first(there));
    layers.traceBack(path, ticks);
    return new DigitalRun(symbolic, path);
  }

  /** Extends a path that starts among the staying states back to the initial state. */
  private DigitalRun runOf(DigitalPath path, Staying stay) {
    stay.spread.traceBack(path);
    return runOf(path);
  }

  private DigitalRun runOf(DigitalPath path) {
    if (reaching != null) {
      reaching.traceBack(path);
    }
    return new DigitalRun(symbolic, path);
  }

  private Findings.Wait waitOf(
      DigitalPath path, Staying stay, long length, @Nullable DigitalPath cycle) {
    stay.spread.traceBack(path);
    long afterStart = path.ticks();
    DigitalRun run = runOf(path);
    return new Findings.Wait(
        cycle == null ? run.ending(Trace.End.STATE) : run.looping(cycle),
        Rational.of(time(path.ticks() - afterStart)),
        length);
  }

  private Findings.@Nullable Wait longestWaitBeforeDivergence(Staying stay) {
    SymbolicNetwork.Moves free = symbolic.within(Expression.constant(true));
    for (int ticks = stay.late.count() - 1; ticks > 0; ticks--) {
      Staying after = new Staying(free, stay.late.layer(ticks));
      if (after.diverges) {
        DigitalPath cycle = after.divergentCycle();
        DigitalPath path = new DigitalPath(cycle.first());
        after.spread.traceBack(path);
        stay.late.traceBack(path, ticks);
        return waitOf(path, stay, time(ticks), cycle);
      }
    }
    return null;
  }

  /** The states of a set in which no time can pass. */
  private int stoppedIn(int set) {
    RelationNode ticks = symbolic.relations.domain(symbolic.transitions.tick);
    return sets.difference(set, symbolic.image(set, ticks));
  }

  private int withoutStep(int set, boolean onlySure) {
    int rest = set;
    for (StepRelations.Family family : symbolic.transitions.families) {
      if (family.isSure() || !onlySure) {
        RelationNode enabled = symbolic.relations.domain(family.relation());
        rest = sets.difference(rest, symbolic.image(rest, enabled));
      }
    }
    return rest;
  }

  /** The staying states at the end of as many steps without a tick as you like. */
  private int afterEndlessSteps(Staying stay) {
    RelationNode steps =
        stay.moves.steps().stream().reduce(RelationNode.NONE, symbolic.relations::union);
    // No step leaves the staying states, so the images shrink.
    int rest = stay.all;
    for (int fewer; (fewer = symbolic.image(rest, steps)) != rest; ) {
      rest = fewer;
      sets.collect(rest);
    }
    return rest;
  }

  /** A run that stays, and ends in a cycle of steps without a tick. */
  private @Nullable Schedule zenoRun(Staying stay) {
    int endless =
        Zenoness.isImpossible(symbolic.network.ground.automata()) ? EMPTY : afterEndlessSteps(stay);
    if (endless == EMPTY) {
      return null;
    }
    DigitalPath cycle =
        DigitalPath.cycle(
            sets.first(endless),
            path ->
                path.prepend(
                    stay.late.beforeStep(path.first(), endless, any -> true).orElseThrow(), false));
    return runOf(new DigitalPath(cycle.first()), stay).looping(cycle);
  }
}
