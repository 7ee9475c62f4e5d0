package org.mlsl.export;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.mlsl.export.ExportedNetwork.Kind;
import org.mlsl.export.ExportedNetwork.Member;
import org.mlsl.ground.ClockTest;
import org.mlsl.ground.Expression;
import org.mlsl.ground.GroundEdge;
import org.mlsl.zone.Constraint;

/**
 * Keeps the bounds of the other tool's zones within its 31 bits. A bound is a sum along a path that
 * meets each clock once, so it is at most the sum of the clocks' greatest constants, and the tools
 * add two bounds.
 */
final class ClockConstants {
  /** Twice this is below 2^30. */
  static final long LARGEST_SUM = 500_000_000;

  private record Use(int member, int clock, boolean reset) {}

  private final ExportedNetwork translation;
  private final long limit;
  private final Map<Use, Long> greatest = new HashMap<>();
  private long sum;

  private ClockConstants(ExportedNetwork translation, long limit) {
    this.translation = translation;
    this.limit = limit;
  }

  static ClockConstants forUppaal(ExportedNetwork translation) {
    return new ClockConstants(translation, LARGEST_SUM);
  }

  /** With one clock, TChecker never adds two bounds of the same sign. */
  static ClockConstants forTChecker(ExportedNetwork translation) {
    int clocks = translation.members.stream().mapToInt(member -> member.automaton().clocks()).sum();
    return new ClockConstants(
        translation, clocks > 1 ? LARGEST_SUM : Arithmetic.LARGEST_CLOCK_CONSTANT);
  }

  /** Counts the network's constants, and refuses the location or edge that passes the limit. */
  ClockConstants addNetwork() {
    for (Member member : translation.members) {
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
  void addQuery() {
    for (Expression formula : translation.formulas(0)) {
      for (int cell : formula.reads()) {
        if (translation.kind(cell) == Kind.CLOCK_TEST) {
          ClockTest test = translation.clockTest(cell);
          int member = translation.owner(test.automatonCell()).index();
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
      throw new ExportException(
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
