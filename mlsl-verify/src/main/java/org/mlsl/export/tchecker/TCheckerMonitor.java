package org.mlsl.export.tchecker;

import java.util.ArrayList;
import java.util.List;
import org.mlsl.export.common.ArithmeticWriter;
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

  public void write(Expression goal) {
    List<String> resting = file.moved.isEmpty() ? List.of(RUNNING) : List.of(RUNNING, HALTED);
    String inTurn = file.waiting + " == 0";
    file.line("");
    file.comment("The monitor joins each step, and then checks the priorities and invariants.");
    file.line("process:" + file.monitor);
    file.location(file.monitor, RUNNING, List.of("initial:"), List.of());
    if (resting.contains(HALTED)) {
      file.location(file.monitor, HALTED, List.of("urgent:"), List.of());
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
        file.clocks.stream().flatMap(List::stream).map(clock -> clock + " = 0").toList();
    for (String source : resting) {
      edge(source, JUDGING, file.step, List.of(), List.of());
      edge(source, "error", file.step, List.of(), resets);
    }
    judge();
    file.comment("The goal.");
    for (ClockCases.Case one : ClockCases.of(exported, goal)) {
      List<String> guard = new ArrayList<>(file.conjuncts(one.rest()));
      for (ClockTest test : one.clocks()) {
        String clock =
            file.clocks.get(exported.owner(test.automatonCell()).index()).get(test.clock() - 1);
        guard.add(ArithmeticWriter.clock(clock, test.relation(), test.constant()));
      }
      resting.forEach(source -> edge(source, "goal", file.tau, guard, List.of()));
    }
  }

  private void judge() {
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
    file.comment("All invariants hold.");
    edge(JUDGING, RUNNING, file.tau, all, statements);
    if (!movers.isEmpty()) {
      file.comment("Only those of bystanders are broken: time stands still.");
      movers.add("(if " + String.join(" && ", all) + " then 0 else 1)");
      edge(JUDGING, HALTED, file.tau, movers, statements);
    }
  }

  private void edge(
      String source, String target, String event, List<String> guard, List<String> statements) {
    file.edge(List.of(file.monitor, source, target, event), guard, statements);
  }
}
