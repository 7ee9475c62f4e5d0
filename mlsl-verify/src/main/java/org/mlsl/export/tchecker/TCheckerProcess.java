package org.mlsl.export.tchecker;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mlsl.export.common.ArithmeticWriter;
import org.mlsl.export.common.ArithmeticWriter.CheckedNumber;
import org.mlsl.export.common.ExportedNetwork.Member;
import org.mlsl.export.common.Identifiers;
import org.mlsl.ground.Cell;
import org.mlsl.ground.Expression;
import org.mlsl.ground.GroundEdge;
import org.mlsl.ground.GroundLocation;
import org.mlsl.ground.Update;
import org.mlsl.zone.Constraint;

/** Writes one instance as a TChecker process. */
public final class TCheckerProcess {
  // In these statements $c is the car's lane code, $e the lane, $n the number of lanes and $f the
  // fault flag.
  private static final String CLAIM =
      "if $c % 4 == 0 && $e == $c / 4 + 1 && $e < $n then $c = $c + 2 else "
          + "if $c % 4 == 0 && $e == $c / 4 - 1 && $e >= 0 then $c = $c + 3 else $f = 1 end end";
  private static final String UNCLAIM = "if $c % 4 >= 2 then $c = $c - $c % 4 end";
  private static final String RESERVE =
      "if $c % 4 == 2 then $c = $c - 1 else if $c % 4 == 3 then $c = $c - 6 end end";
  private static final String KEEP =
      "if $c % 4 == 1 && $e >= $c / 4 && $e <= $c / 4 + 1 then $c = 4 * ($e) else if $e != $c / 4 then $f = 1 end end";

  private final TCheckerFile file;
  private final TCheckerSyncs syncs;
  private final Member member;
  private final String process;
  private final List<String> clocks;
  private final List<String> locations;

  /** By broadcast event and location, the guards of the edges that receive it there. */
  private final Map<String, Map<Integer, List<Expression>>> listening = new LinkedHashMap<>();

  public TCheckerProcess(TCheckerFile file, TCheckerSyncs syncs, Member member) {
    this.file = file;
    this.syncs = syncs;
    this.member = member;
    this.process = file.processes.get(member.index());
    this.clocks = file.clocks.get(member.index());
    Identifiers scope = new Identifiers(TCheckerFile.KEYWORDS);
    this.locations =
        member.instance().controller().locations().stream()
            .map(location -> scope.fresh(location.name()))
            .toList();
  }

  public void write() {
    file.line("");
    file.comment(
        member.instance()
            + "; "
            + file.name(member.automaton().cell())
            + " counts its locations from 0");
    file.line("process:" + process);
    for (int i = 0; i < locations.size(); i++) {
      location(i);
    }
    for (int i = 0; i < member.automaton().edges().size(); i++) {
      edge(i);
    }
    listening.forEach(this::stayOut);
  }

  private void location(int number) {
    GroundLocation location = member.automaton().locations().get(number);
    List<String> flags = new ArrayList<>();
    if (number == file.exported.cell(member.automaton().cell()).initial()) {
      flags.add("initial:");
    }
    // The monitor gives committed locations their priority. TChecker's own would count a listener
    // that stays out as taking part, and would keep the monitor from its goal.
    if (location.stopsTime()) {
      flags.add("urgent:");
    }
    List<Constraint> ceilings =
        TCheckerFile.isSatisfiable(location.ceilings()) ? location.ceilings() : List.of();
    file.location(
        process,
        locations.get(number),
        flags,
        member.atLocation(number, () -> ArithmeticWriter.clocks(ceilings, clocks)));
  }

  private void edge(int number) {
    GroundEdge edge = member.automaton().edges().get(number);
    file.comment(member.describe(number));
    String event = syncs.event(member, edge).orElse(null);
    if (event == null || !TCheckerFile.isSatisfiable(edge.clocks())) {
      file.comment(
          event == null ? "is left out: it has no partner." : "is left out: no clock is below 0.");
      return;
    }
    List<String> guard = member.atEdge(number, () -> guard(edge, event));
    List<String> statements = member.atEdge(number, () -> statements(edge));
    for (LimitCases.LimitCase one :
        member.atEdge(number, () -> LimitCases.of(file, edge.variableClocks()))) {
      if (TCheckerFile.isSatisfiable(one.clocks())) {
        file.edge(
            List.of(process, locations.get(edge.source()), locations.get(edge.target()), event),
            Stream.of(guard, one.conjuncts(), file.clockGuard(member, one.clocks()))
                .flatMap(List::stream)
                .toList(),
            statements);
      }
    }
  }

  private List<String> guard(GroundEdge edge, String event) {
    Expression condition = file.exported.decisionTrees.plain(edge.guard());
    if (edge.role() == GroundEdge.Role.LISTEN) {
      listening
          .computeIfAbsent(event, unused -> new LinkedHashMap<>())
          .computeIfAbsent(edge.source(), unused -> new ArrayList<>())
          .add(condition);
    }
    List<String> guard = new ArrayList<>(file.conjuncts(condition));
    guard.addAll(file.clockGuard(member, edge.clocks()));
    return guard;
  }

  /** A weakly synchronised edge can have no guard, so a listener that cannot receive says so. */
  private void stayOut(String event, Map<Integer, List<Expression>> guards) {
    file.comment("Where it cannot take " + event + ", it stays as it is.");
    for (int i = 0; i < locations.size(); i++) {
      Expression deaf = Expression.junction(false, guards.getOrDefault(i, List.of())).not();
      if (!deaf.isConstant(false)) {
        file.edge(
            List.of(process, locations.get(i), locations.get(i), event),
            file.conjuncts(deaf),
            List.of());
      }
    }
  }

  private List<String> statements(GroundEdge edge) {
    List<String> statements = new ArrayList<>();
    edge.updates().forEach(update -> statements.add(statement(update)));
    edge.resets()
        .forEach(
            (clock, value) ->
                statements.add(
                    clocks.get(clock - 1) + " = " + ArithmeticWriter.clockConstant(value)));
    if (edge.source() != edge.target()) {
      statements.add(file.name(member.automaton().cell()) + " = " + edge.target());
    }
    // An edge that cannot tell whether it is enabled is an error whoever has priority.
    if (member.automaton().locations().get(edge.source()).committed()
        || (edge.fails() && !edge.role().receives())) {
      statements.add(file.waiting + " = 0");
    }
    String moved = file.moved.get(member.index());
    if (moved != null) {
      statements.add(moved + " = 1");
    }
    return statements;
  }

  private String statement(Update update) {
    String fail = file.fault + " = 1";
    String pattern =
        switch (update.kind()) {
          case ASSIGN -> "$c = $e";
          case CLAIM -> CLAIM;
          case UNCLAIM -> UNCLAIM;
          case RESERVE -> RESERVE;
          case KEEP -> KEEP;
          case FAIL -> fail;
        };
    Cell range = file.exported.cell(update.cell());
    CheckedNumber target = file.arithmetic.target(update);
    CheckedNumber value =
        update.kind() == Update.Kind.ASSIGN
            ? file.arithmetic.within(update.value(), range.low(), range.high())
            : file.arithmetic.value(update.value());
    if (target.isUndefined() || value.isUndefined()) {
      return fail;
    }
    String statement =
        pattern
            .replace("$c", target.text())
            .replace("$e", value.text())
            .replace("$n", Integer.toString(file.exported.ground.lanes()))
            .replace("$f", file.fault);
    List<String> checks =
        Stream.concat(target.checks().stream(), value.checks().stream()).distinct().toList();
    return checks.isEmpty()
        ? statement
        : "if " + file.all(checks, true) + " then " + statement + " else " + fail + " end";
  }
}
