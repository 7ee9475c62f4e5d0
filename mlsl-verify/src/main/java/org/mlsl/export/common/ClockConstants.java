package org.mlsl.export.common;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.mlsl.export.common.ExportedNetwork.Kind;
import org.mlsl.export.common.ExportedNetwork.Member;
import org.mlsl.ground.ClockTest;
import org.mlsl.ground.Expression;
import org.mlsl.ground.GroundEdge;
import org.mlsl.zone.Constraint;

/**
 * Keeps the bounds of the other tool's zones within its 31 bits. A bound is a sum along a path that
 * meets each clock once, so it is at most the sum of the clocks' greatest constants, and the tools
 * add two bounds.
 */
public final class ClockConstants {
  /** Twice this is below 2^30. */
  static final long LARGEST_SUM = 500_000_000;

  private record Use(int member, int clock, boolean reset) {}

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
    int clocks = exported.members.stream().mapToInt(member -> member.automaton().clocks()).sum();
    return new ClockConstants(
        exported, clocks > 1 ? LARGEST_SUM : ArithmeticWriter.LARGEST_CLOCK_CONSTANT);
  }

  /** Counts the network's constants, and refuses the location or edge that passes the limit. */
  public ClockConstants addNetwork() {
    for (Member member : exported.members) {
      for (int i = 0; i < member.automaton().locations().size(); i++) {
        List<Constraint> ceilings = member.automaton().locations().get(i).ceilings();
        member.atLocation(i, adding(member, ceilings, Map.of()));
      }
      for (int i = 0; i < member.automaton().edges().size(); i++) {
        GroundEdge edge = member.automaton().edges().get(i);
        member.atEdge(i, adding(member, edge.clocks(), edge.resets()));
      }
    }
    return this;
  }

  /** Counts the constants of the translation's first query. */
  public void addQuery() {
    for (Expression formula : exported.formulas(0)) {
      for (int cell : formula.reads()) {
        if (exported.kind(cell) == Kind.CLOCK_TEST) {
          ClockTest test = exported.clockTest(cell);
          int member = exported.owner(test.automatonCell()).index();
          add(new Use(member, test.clock(), false), test.constant());
        }
      }
    }
  }

  private Supplier<Long> adding(
      Member member, List<Constraint> constraints, Map<Integer, Integer> resets) {
    return () -> {
      constraints.forEach(one -> add(new Use(member.index(), one.clock(), false), one.constant()));
      resets.forEach((clock, value) -> add(new Use(member.index(), clock, true), value));
      return sum;
    };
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
