package org.mlsl.export.common;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.mlsl.export.common.ExportedNetwork.Kind;
import org.mlsl.export.common.ExportedNetwork.Member;
import org.mlsl.ground.ClockTest;
import org.mlsl.ground.GroundAutomaton;
import org.mlsl.ground.GroundEdge;
import org.mlsl.ground.GroundLocation;
import org.mlsl.ground.ValueBounds;
import org.mlsl.ground.VariableBound;
import org.mlsl.zone.Constraint;

/**
 * Keeps the bounds of the other tool's zones within its 31 bits. A bound is a sum along a path that
 * meets each clock once, so it is at most the sum of the clocks' greatest constants, and the tools
 * add two bounds.
 */
public final class ClockConstants {
  /** Twice this is below 2^30. */
  static final long LARGEST_SUM = 500_000_000;

  /** A clock is named as in a {@link ClockTest}. */
  private record Use(int cell, int clock, boolean reset) {}

  private final ExportedNetwork exported;
  private final long limit;
  private final Map<Use, Long> greatest = new HashMap<>();
  private long sum;

  private ClockConstants(ExportedNetwork exported, long limit) {
    this.exported = exported;
    this.limit = limit;
  }

  public static ClockConstants forUppaal(ExportedNetwork exported) {
    return new ClockConstants(exported, LARGEST_SUM);
  }

  /** With one clock, TChecker never adds two bounds of the same sign. */
  public static ClockConstants forTChecker(ExportedNetwork exported) {
    int clocks = exported.ground.clocks();
    return new ClockConstants(
        exported, clocks > 1 ? LARGEST_SUM : ArithmeticWriter.LARGEST_CLOCK_CONSTANT);
  }

  /** Counts the network's constants, and refuses the location or edge that passes the limit. */
  public ClockConstants addNetwork() {
    for (Member member : exported.members) {
      for (int i = 0; i < member.automaton().locations().size(); i++) {
        GroundLocation location = member.automaton().locations().get(i);
        member.atLocation(
            i, adding(member, location.ceilings(), location.variableCeilings(), Map.of()));
      }
      for (int i = 0; i < member.automaton().edges().size(); i++) {
        GroundEdge edge = member.automaton().edges().get(i);
        member.atEdge(i, adding(member, edge.clocks(), edge.variableClocks(), edge.resets()));
      }
    }
    return this;
  }

  /** Counts the constants of the translation's first query. */
  public void addQuery() {
    Set<Integer> cells = exported.undefined(0).reads();
    exported.formulas(0).forEach(formula -> cells.addAll(formula.reads()));
    for (int cell : cells) {
      if (exported.kind(cell) == Kind.CLOCK_TEST) {
        ClockTest test = exported.clockTest(cell);
        add(new Use(test.automatonCell(), test.clock(), false), test.constant());
      }
    }
  }

  private Supplier<Long> adding(
      Member member,
      List<Constraint> constraints,
      List<VariableBound> bounds,
      Map<Integer, Integer> resets) {
    return () -> {
      constraints.forEach(one -> add(use(member, one.clock(), false), one.constant()));
      for (VariableBound bound : bounds) {
        ValueBounds values = ValueBounds.of(bound.limit(), exported.ground.cells());
        add(use(member, bound.clock(), false), values.low());
        add(use(member, bound.clock(), false), values.high());
      }
      resets.forEach((clock, value) -> add(use(member, clock, true), value));
      return sum;
    };
  }

  private static Use use(Member member, int clock, boolean reset) {
    GroundAutomaton automaton = member.automaton();
    return clock <= automaton.clocks()
        ? new Use(automaton.cell(), clock, reset)
        : new Use(automaton.globalClocks().get(clock - automaton.clocks() - 1), 0, reset);
  }

  private void add(Use use, long constant) {
    sum += Math.max(0, Math.abs(constant) - greatest.getOrDefault(use, 0L));
    greatest.merge(use, Math.abs(constant), Math::max);
    if (sum > limit) {
      throw new InexpressibleException(
          "the clock constant "
              + constant
              + (sum == Math.abs(constant)
                  ? " is"
                  : " takes the sum of the clocks' greatest constants to " + sum + ",")
              + " beyond the tool's limit of "
              + limit);
    }
  }
}
