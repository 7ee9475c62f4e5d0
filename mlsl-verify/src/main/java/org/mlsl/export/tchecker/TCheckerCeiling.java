package org.mlsl.export.tchecker;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.mlsl.export.common.ArithmeticWriter;
import org.mlsl.export.common.ArithmeticWriter.CheckedNumber;
import org.mlsl.export.common.ExportedNetwork.Member;
import org.mlsl.ground.VariableBound;
import org.mlsl.zone.Constraint;

/**
 * Writes a process that keeps one bound of an invariant, on a global clock or by a variable. Each
 * step makes it let go, so that a bystander's bound can be broken. When the monitor accepts the
 * step, it goes to the location for the bound's new value, or stops time if the clock is past that.
 */
public final class TCheckerCeiling {
  private static final String FREE = "free";
  private static final String OVERDUE = "overdue";

  final String process;
  private final TCheckerFile file;
  private final Member member;
  private final int location;
  private final VariableBound bound;

  private TCheckerCeiling(TCheckerFile file, Member member, int location, VariableBound bound) {
    this.file = file;
    this.member = member;
    this.location = location;
    this.bound = bound;
    this.process =
        file.identifiers.fresh(
            "Bound_" + file.processes.get(member.index()) + "_" + member.location(location).name());
  }

  static List<TCheckerCeiling> of(TCheckerFile file, Member member) {
    List<TCheckerCeiling> ceilings = new ArrayList<>();
    for (int i = 0; i < member.automaton().locations().size(); i++) {
      for (VariableBound bound : member.automaton().locations().get(i).variableCeilings()) {
        ceilings.add(new TCheckerCeiling(file, member, i, bound));
      }
    }
    return ceilings;
  }

  public void write() {
    List<LimitCases.LimitCase> cases =
        member.atLocation(location, () -> LimitCases.of(file, List.of(bound)));
    CheckedNumber limit = file.arithmetic.value(bound.limit());
    String here = file.name(member.automaton().cell()) + " == " + location;
    String initial =
        file.exported.cell(member.automaton().cell()).initial() == location
            ? holding(bound.limit().value(cell -> file.exported.cell(cell).initial()))
            : FREE;
    file.line("");
    file.comment(
        "Keeps "
            + file.clocks.get(member.index()).get(bound.clock() - 1)
            + " "
            + bound.relation()
            + " "
            + limit.text()
            + " in "
            + member.instance()
            + "."
            + member.location(location).name());
    file.line("process:" + process);
    location(FREE, initial.equals(FREE) ? List.of("initial:") : List.of(), List.of());
    List<String> applies =
        limit.isUndefined()
            ? List.of(ArithmeticWriter.NEVER)
            : joined(List.of(here), limit.checks());
    accept(FREE, List.of(file.all(applies, false)));
    String moved = file.moved.get(member.index());
    if (moved != null) {
      location(OVERDUE, List.of("urgent:"), List.of());
    }
    for (LimitCases.LimitCase one : cases) {
      List<String> guard = joined(List.of(here), one.conjuncts());
      if (TCheckerFile.isSatisfiable(one.clocks())) {
        String name = holding(one.values().get(0));
        location(
            name,
            name.equals(initial) ? List.of("initial:") : List.of(),
            file.clockGuard(member, one.clocks()));
        accept(name, guard);
      }
      if (moved != null) {
        List<Constraint> past = List.of(one.clocks().get(0).negation());
        accept(
            OVERDUE,
            joined(joined(guard, List.of(moved + " == 0")), file.clockGuard(member, past)));
      }
    }
  }

  private static String holding(long value) {
    return "until_" + value;
  }

  private void location(String name, List<String> flags, List<String> invariant) {
    file.location(process, name, flags, invariant);
    file.edge(List.of(process, name, FREE, file.step), List.of(), List.of());
  }

  private void accept(String target, List<String> guard) {
    file.edge(List.of(process, FREE, target, file.accept), guard, List.of());
  }

  private static List<String> joined(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
