package org.mlsl.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToLongFunction;
import org.mlsl.acta.Controller;
import org.mlsl.acta.Network;
import org.mlsl.elaboration.Member;
import org.mlsl.formula.Term;
import org.mlsl.ground.Cell;
import org.mlsl.ground.ClockTest;
import org.mlsl.ground.GroundAutomaton;
import org.mlsl.ground.Grounder;
import org.mlsl.query.StatisticalQuery;
import org.mlsl.syntax.Linear;
import org.mlsl.traffic.Rational;

/** What a query measures, in terms of cells and clocks. Immutable. */
final class MeasuredQuantity {
  /** A cell that stands for a constraint on a clock of an automaton. */
  record Alarm(int cell, int automaton, ClockTest test) {
    /** The tick at which the clock shows the constant. */
    long tick(TimedState state) {
      return state.tickOf(automaton, test.clock(), test.constant());
    }
  }

  /** A variable, clock or parameter: its value in ticks, and what that can be in whole units. */
  private record Part(ToLongFunction<TimedState> ticks, Cell range) {
    static Part fixed(long value) {
      return new Part(state -> value * TimedState.TICKS, new Cell(value, value, value));
    }
  }

  private record Summand(int factor, Part part) {}

  /** For each formula, the cell that is 1 while it holds. */
  final int[] truths;

  final List<Alarm> alarms = new ArrayList<>();

  private final List<Summand> summands = new ArrayList<>();
  private final Rational constant;

  MeasuredQuantity(
      Network network, StatisticalQuery query, Grounder.Named named, JunctionCounters counters) {
    truths =
        named.formulas().stream().mapToInt(formula -> counters.truth(formula.get(0))).toArray();
    List<Integer> locationCells =
        named.network().automata().stream().map(GroundAutomaton::cell).toList();
    named
        .clockTests()
        .forEach(
            (cell, test) ->
                alarms.add(new Alarm(cell, locationCells.indexOf(test.automatonCell()), test)));
    Linear term = Linear.of(query.term().orElse(Term.of(0)));
    constant = term.constant();
    term.coefficients()
        .forEach(
            (part, factor) ->
                summands.add(
                    new Summand(
                        factor.intValueExact(), part(part, network, named, query.timeBound()))));
  }

  private static Part part(Term part, Network network, Grounder.Named named, int timeBound) {
    int cell = named.names().indexOf(part.toString());
    if (part.equals(Term.highestLane())) {
      return Part.fixed(network.snapshot().lanes() - 1);
    } else if (cell >= 0) {
      Cell range = named.network().cells().get(cell);
      return new Part(state -> (state.store.get(cell) + range.low()) * TimedState.TICKS, range);
    }
    Member member = Member.of(network, part.toString());
    Controller controller = member.instance().controller();
    if (member.kind() == Member.Kind.PARAMETER) {
      return Part.fixed(Objects.requireNonNull(controller.parameters().get(member.name())));
    }
    int automaton = network.instances().indexOf(member.instance());
    int clock = controller.clocks().indexOf(member.name()) + 1;
    long greatestReset =
        named.network().automata().get(automaton).edges().stream()
            .mapToLong(edge -> edge.resets().getOrDefault(clock, 0))
            .max()
            .orElse(0);
    return new Part(
        state -> state.now - state.tickOf(automaton, clock, 0),
        new Cell(0, greatestReset + timeBound, 0));
  }

  /**
   * The term of {@code max} or {@code min} without its constant, summed exactly and then rounded.
   */
  double term(TimedState state) {
    long units = 0;
    long rest = 0;
    for (Summand summand : summands) {
      long ticks = summand.part().ticks().applyAsLong(state);
      units += summand.factor() * (ticks / TimedState.TICKS);
      rest += summand.factor() * (ticks % TimedState.TICKS);
    }
    units += rest / TimedState.TICKS;
    return (double) units + (double) (rest % TimedState.TICKS) / TimedState.TICKS;
  }

  /** What a run can measure. A maximum is at least the initial value, and a minimum at most. */
  ValueRange range(StatisticalQuery query) {
    long least = 0;
    long initial = 0;
    long greatest = 0;
    for (Summand summand : summands) {
      Cell range = summand.part().range();
      least += Math.min(summand.factor() * range.low(), summand.factor() * range.high());
      initial += summand.factor() * range.initial();
      greatest += Math.max(summand.factor() * range.low(), summand.factor() * range.high());
    }
    return switch (query.kind()) {
      case EVENTUALLY, ALWAYS, FIRST -> new ValueRange(constant, 0, query.timeBound());
      case COUNT -> new ValueRange(constant, 0, Double.POSITIVE_INFINITY);
      case MAXIMUM -> new ValueRange(constant, (double) initial, (double) greatest);
      case MINIMUM -> new ValueRange(constant, (double) least, (double) initial);
    };
  }
}
