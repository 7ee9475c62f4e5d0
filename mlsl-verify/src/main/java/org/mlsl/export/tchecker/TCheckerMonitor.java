package org.mlsl.export.tchecker;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.mlsl.export.common.ArithmeticWriter;
import org.mlsl.export.common.ClockCases;
import org.mlsl.export.common.ExportedNetwork;
import org.mlsl.export.common.ExportedNetwork.Member;
import org.mlsl.ground.ClockTest;
import org.mlsl.ground.Expression;
import org.mlsl.ground.GroundLocation;

/**
 * Writes the process that joins every step and judges the state after it. A step that does not
 * exist leaves it stuck in a committed location, from which neither label can be reached.
 */
public final class TCheckerMonitor {
  private static final String RUNNING = "running";
  private static final String HALTED = "halted";
  private static final String JUDGING = "judging";

  private final TCheckerFile file;
  private final ExportedNetwork exported;

  public TCheckerMonitor(TCheckerFile file) {
    this.file = file;
    this.exported = file.exported;
  }

  /** Neither the goal nor the place where the query has no value may have spatial tests. */
  public void write(Expression goal, Expression undefined) {
    Expression urgent =
        somewhere((member, i) -> member.automaton().locations().get(i).urgentWhen());
    Expression faulty = somewhere((member, i) -> member.undefined().get(i));
    List<String> resting =
        file.moved.isEmpty() && urgent.isConstant(false)
            ? List.of(RUNNING)
            : List.of(RUNNING, HALTED);
    boolean startsHalted = urgent.holds(cell -> exported.cell(cell).initial());
    String inTurn = file.waiting + " == 0";
    file.line("");
    file.comment("The monitor joins each step, and then checks the priorities and invariants.");
    file.line("process:" + file.monitor);
    file.location(file.monitor, RUNNING, startsHalted ? List.of() : List.of("initial:"), List.of());
    if (resting.contains(HALTED)) {
      file.location(
          file.monitor,
          HALTED,
          startsHalted ? List.of("initial:", "urgent:") : List.of("urgent:"),
          List.of());
    }
    file.location(
        file.monitor, JUDGING, List.of("committed:"), List.of(inTurn, file.fault + " == 0"));
    file.location(
        file.monitor,
        "error",
        List.of("urgent:", "labels: error"),
        List.of(inTurn, file.fault + " == 1"));
    file.location(file.monitor, "goal", List.of("urgent:", "labels: goal"), List.of());
    // With all clocks at 0, no invariant of a target can hide an error.
    List<String> resets =
        file.clocks.stream().flatMap(List::stream).distinct().map(clock -> clock + " = 0").toList();
    for (String source : resting) {
      edge(source, JUDGING, file.step, file.conjuncts(faulty.not()), List.of());
      edge(source, "error", file.step, List.of(), resets);
    }
    judge(urgent);
    file.comment("The goal.");
    reach("goal", goal.and(faulty.not()), resting, List.of());
    if (!faulty.or(undefined).isConstant(false)) {
      file.comment("An invariant or the query has no value.");
      reach(
          "error",
          faulty.or(undefined),
          resting,
          List.of(file.fault + " = 1", file.waiting + " = 0"));
    }
  }

  private void reach(
      String target, Expression where, List<String> sources, List<String> statements) {
    for (ClockCases.Case one : ClockCases.of(exported, where)) {
      List<String> guard = new ArrayList<>(file.conjuncts(one.rest()));
      for (ClockTest test : one.clocks()) {
        guard.add(ArithmeticWriter.clock(file.clock(test), test.relation(), test.constant()));
      }
      sources.forEach(source -> edge(source, target, file.tau, guard, statements));
    }
  }

  /** Says that some instance is in a location whose condition holds. */
  private Expression somewhere(BiFunction<Member, Integer, Expression> condition) {
    List<Expression> cases = new ArrayList<>();
    for (Member member : exported.members) {
      for (int i = 0; i < member.automaton().locations().size(); i++) {
        Expression holds = condition.apply(member, i);
        Expression plain = member.atLocation(i, () -> exported.decisionTrees.plain(holds));
        cases.add(Expression.is(member.automaton().cell(), i).and(plain));
      }
    }
    return Expression.junction(false, cases);
  }

  private void judge(Expression urgent) {
    List<String> all = new ArrayList<>();
    List<String> movers = new ArrayList<>();
    List<Expression> committed = new ArrayList<>();
    for (Member member : exported.members) {
      List<String> own = new ArrayList<>();
      for (int i = 0; i < member.automaton().locations().size(); i++) {
        GroundLocation location = member.automaton().locations().get(i);
        Expression here = Expression.is(member.automaton().cell(), i);
        own.addAll(
            member.atLocation(
                i,
                () ->
                    file.conjuncts(
                        exported.decisionTrees.plain(
                            Expression.junction(
                                false, List.of(here.not(), TCheckerFile.invariant(location)))))));
        if (location.committed()) {
          committed.add(here);
        }
      }
      all.addAll(own);
      String moved = file.moved.get(member.index());
      if (moved != null && !own.isEmpty()) {
        movers.add("(if " + String.join(" && ", own) + " then 1 else 0) >= " + moved);
      }
    }
    List<String> statements = new ArrayList<>();
    file.moved.values().forEach(flag -> statements.add(flag + " = 0"));
    if (!committed.isEmpty()) {
      statements.add(file.waiting + " = " + file.number(Expression.junction(false, committed)));
    }
    List<String> unhurried = new ArrayList<>(all);
    unhurried.addAll(file.conjuncts(urgent.not()));
    file.comment("All invariants hold.");
    edge(JUDGING, RUNNING, file.accept, unhurried, statements);
    if (!urgent.isConstant(false)) {
      file.comment("They hold, but a step on an urgent channel is enabled: time stands still.");
      List<String> hurried = new ArrayList<>(all);
      hurried.addAll(file.conjuncts(urgent));
      edge(JUDGING, HALTED, file.accept, hurried, statements);
    }
    if (!movers.isEmpty()) {
      file.comment("Only those of bystanders are broken: time stands still.");
      movers.add(file.all(all, false));
      edge(JUDGING, HALTED, file.accept, movers, statements);
    }
  }

  private void edge(
      String source, String target, String event, List<String> guard, List<String> statements) {
    file.edge(List.of(file.monitor, source, target, event), guard, statements);
  }
}
