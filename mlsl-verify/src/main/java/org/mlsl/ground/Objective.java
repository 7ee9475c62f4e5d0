package org.mlsl.ground;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;

/**
 * What a search looks for. Each query is the existence of a witness, or its absence.
 *
 * @param kind the kind of witness
 * @param goal what holds in the state to reach, or in which the run starts
 * @param stay what holds all along the run
 * @param nonzeno whether time must diverge on the run
 * @param clockTests by cell, the clock constraints for which cells of the goal stand
 * @param deadlockCell the cell of the goal that stands for deadlock, or {@link #NO_CELL}
 * @param stopwatchCell the location cell of a {@link Stopwatch}, or {@link #NO_CELL}; with one,
 *     {@code stay} also holds on the way to the goal
 */
public record Objective(
    Kind kind,
    Expression goal,
    Expression stay,
    boolean nonzeno,
    Map<Integer, ClockTest> clockTests,
    int deadlockCell,
    int stopwatchCell) {
  public static final int NO_CELL = -1;

  /** The kinds of witnesses. */
  public enum Kind {
    /** A reachable state in the goal. */
    STATE,
    /** A maximal run from the initial state. */
    RUN,
    /** A maximal run from a reachable state in the goal. */
    LATER_RUN
  }

  /** A state in a goal that speaks of the discrete state alone. */
  public static Objective state(Expression goal) {
    return new Objective(
        Kind.STATE, goal, Expression.constant(true), false, Map.of(), NO_CELL, NO_CELL);
  }

  /** Any run on which time diverges. */
  public static Objective divergence() {
    return new Objective(
        Kind.RUN,
        Expression.constant(true),
        Expression.constant(true),
        true,
        Map.of(),
        NO_CELL,
        NO_CELL);
  }

  /** The same with another goal, and with only those stand-in cells that this goal reads. */
  public Objective withGoal(Expression other) {
    Set<Integer> read = other.reads();
    Map<Integer, ClockTest> tests = new LinkedHashMap<>(clockTests);
    tests.keySet().retainAll(read);
    return new Objective(
        kind,
        other,
        stay,
        nonzeno,
        tests,
        read.contains(deadlockCell) ? deadlockCell : NO_CELL,
        stopwatchCell);
  }

  /** The same with each condition replaced by one that means the same. */
  public Objective withConditions(UnaryOperator<Expression> change) {
    return new Objective(
        kind,
        change.apply(goal),
        change.apply(stay),
        nonzeno,
        clockTests,
        deadlockCell,
        stopwatchCell);
  }

  /** The same, where only runs on which time diverges count. */
  public Objective divergent() {
    return new Objective(kind, goal, stay, true, clockTests, deadlockCell, stopwatchCell);
  }

  /** The same, with whatever the goal says of deadlock counted as met. */
  public Objective withoutDeadlock() {
    return withGoal(goal.weakened(cell -> cell != deadlockCell));
  }

  /** The cells that it reads, with the location cells of the automata whose clocks it reads. */
  public Set<Integer> reads() {
    Set<Integer> cells = goal.reads();
    cells.addAll(stay.reads());
    for (ClockTest test : clockTests.values()) {
      cells.add(test.automatonCell());
    }
    return cells;
  }

  /** What holds in every state on the way to the goal. */
  public Expression onTheWay() {
    return stopwatchCell == NO_CELL ? Expression.constant(true) : stay;
  }

  public boolean readsValuations() {
    return deadlockCell != NO_CELL || !clockTests.isEmpty();
  }

  public Objective renumbered(IntUnaryOperator numbers) {
    Expression newGoal = goal.renumbered(numbers);
    Expression newStay = stay.renumbered(numbers);
    Map<Integer, ClockTest> tests = new LinkedHashMap<>();
    clockTests.forEach(
        (cell, test) ->
            tests.put(
                numbers.applyAsInt(cell),
                new ClockTest(
                    numbers.applyAsInt(test.automatonCell()),
                    test.clock(),
                    test.relation(),
                    test.constant())));
    return new Objective(
        kind,
        newGoal,
        newStay,
        nonzeno,
        tests,
        deadlockCell == NO_CELL ? NO_CELL : numbers.applyAsInt(deadlockCell),
        stopwatchCell == NO_CELL ? NO_CELL : numbers.applyAsInt(stopwatchCell));
  }
}
