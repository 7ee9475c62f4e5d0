package org.mlsl.export.tchecker;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.mlsl.export.common.ArithmeticWriter;
import org.mlsl.export.common.ExportedNetwork;
import org.mlsl.export.common.ExportedNetwork.ExportedVariable;
import org.mlsl.export.common.ExportedNetwork.Kind;
import org.mlsl.export.common.ExportedNetwork.Member;
import org.mlsl.export.common.Identifiers;
import org.mlsl.ground.Cell;
import org.mlsl.ground.ClockTest;
import org.mlsl.ground.Expression;
import org.mlsl.ground.GroundLocation;
import org.mlsl.zone.Constraint;

/** The names, declarations and notation of a TChecker file that is being written. */
public final class TCheckerFile implements ArithmeticWriter.ToolNotation {
  static final String KEYWORDS =
      "clock edge event int location process sync system if then else end while do local nop";

  public final ExportedNetwork exported;
  final Identifiers identifiers = new Identifiers(KEYWORDS);
  final ArithmeticWriter arithmetic;
  public final List<String> processes = new ArrayList<>();

  /** By instance, its own clocks and then the global ones that it uses. */
  public final List<List<String>> clocks = new ArrayList<>();

  public final List<TCheckerCeiling> ceilings = new ArrayList<>();

  /** By instance, the flag that says that it took part in the step which is being judged. */
  public final Map<Integer, String> moved = new TreeMap<>();

  final String monitor;
  final String step;
  final String tau;

  /** The event on which the monitor accepts a step. */
  final String accept;

  final String fault;
  final String waiting;

  private final Map<Integer, String> names = new HashMap<>();
  private final StringBuilder text = new StringBuilder();

  public TCheckerFile(ExportedNetwork exported) {
    this.exported = exported;
    this.arithmetic = new ArithmeticWriter(exported, this::name, this);
    exported.globals().forEach(each -> each.name(identifiers.fresh(each.name()), names));
    for (int cell : exported.cells(Kind.GLOBAL_CLOCK)) {
      names.put(cell, identifiers.fresh(exported.name(cell)));
    }
    for (int cell : exported.cells(Kind.LANES)) {
      names.put(cell, identifiers.fresh("lanes_" + exported.name(cell)));
    }
    for (Member member : exported.members) {
      String process = identifiers.fresh(member.instance().name());
      processes.add(process);
      clocks.add(
          Stream.concat(
                  member.instance().controller().clocks().stream()
                      .map(clock -> identifiers.fresh(process + "_" + clock)),
                  member.automaton().globalClocks().stream().map(this::name))
              .toList());
      for (ExportedVariable variable : exported.locals(member)) {
        variable.name(identifiers.fresh(process + "_" + variable.name()), names);
      }
      names.put(member.automaton().cell(), identifiers.fresh("at_" + process));
      if (!exported.ground.blocking()
          && member.automaton().locations().stream()
              .anyMatch(
                  location ->
                      !invariant(location).isConstant(true)
                          || !location.variableCeilings().isEmpty())) {
        moved.put(member.index(), identifiers.fresh("moved_" + process));
      }
    }
    monitor = identifiers.fresh("Monitor");
    step = identifiers.fresh("step");
    tau = identifiers.fresh("tau");
    fault = identifiers.fresh("fault");
    waiting = identifiers.fresh("waiting");
    exported.members.forEach(member -> ceilings.addAll(TCheckerCeiling.of(this, member)));
    accept = ceilings.isEmpty() ? tau : identifiers.fresh("accept");
  }

  /** What the monitor checks of an invariant: all but the bounds that hold when clocks are 0. */
  public static Expression invariant(GroundLocation location) {
    return isSatisfiable(location.ceilings()) ? location.invariant() : Expression.constant(false);
  }

  /** Tells whether each constraint, taken alone, can hold. */
  static boolean isSatisfiable(List<Constraint> constraints) {
    return constraints.stream()
        .allMatch(constraint -> !constraint.isUpper() || constraint.holds(0, 1));
  }

  public String name(int cell) {
    return Objects.requireNonNull(names.get(cell));
  }

  public void declare() {
    line("system:mlsl");
    line("");
    ExportedNetwork.LANE_CODE.forEach(this::comment);
    for (int cell : exported.cells(Kind.LANES)) {
      comment("car " + exported.name(cell));
      declare(cell);
    }
    line("");
    exported.carCode().forEach(this::comment);
    exported.globals().forEach(this::declare);
    exported.cells(Kind.GLOBAL_CLOCK).forEach(cell -> line("clock:1:" + name(cell)));
    for (Member member : exported.members) {
      declare(member.automaton().cell());
      exported.locals(member).forEach(this::declare);
      clocks
          .get(member.index())
          .subList(0, member.automaton().clocks())
          .forEach(clock -> line("clock:1:" + clock));
    }
    line("");
    comment(fault + ": an action was a modelling error.");
    line("int:1:0:1:0:" + fault);
    comment(waiting + ": an instance is in a committed location, and none such has moved yet.");
    boolean committed =
        exported.members.stream()
            .anyMatch(member -> member.instance().controller().initial().isCommitted());
    line("int:1:0:1:" + (committed ? 1 : 0) + ":" + waiting);
    moved.values().forEach(flag -> line("int:1:0:1:0:" + flag));
    line("");
    line("event:" + step);
    Stream.of(tau, accept).distinct().forEach(event -> line("event:" + event));
  }

  private void declare(int cell) {
    declare(new ExportedVariable(name(cell), List.of(cell), exported.cell(cell)));
  }

  private void declare(ExportedVariable variable) {
    Cell range = variable.range();
    String name = ExportedNetwork.withoutIndex(name(variable.cells().get(0)));
    line(
        "int:"
            + variable.cells().size()
            + ":"
            + range.low()
            + ":"
            + range.high()
            + ":"
            + range.initial()
            + ":"
            + name);
  }

  String clock(ClockTest test) {
    return test.clock() == 0
        ? name(test.automatonCell())
        : clocks.get(exported.owner(test.automatonCell()).index()).get(test.clock() - 1);
  }

  /** Writes constraints that can hold, without those that always do. */
  List<String> clockGuard(Member member, List<Constraint> constraints) {
    return ArithmeticWriter.clocks(
        constraints.stream().filter(bound -> bound.constant() >= 0).toList(),
        clocks.get(member.index()));
  }

  /** Writes a condition without spatial tests as conjuncts; there are none if it is true. */
  List<String> conjuncts(Expression expression) {
    List<String> parts = new ArrayList<>();
    for (Expression part : expression.parts(true)) {
      if (part instanceof Expression.Atom atom) {
        parts.add(arithmetic.comparison(atom));
      } else if (part instanceof Expression.Iff iff) {
        parts.add(number(iff.left()) + " == " + number(iff.right()));
      } else if (part.isConstant(false)) {
        parts.add(ArithmeticWriter.NEVER);
      } else if (part instanceof Expression.Junction) {
        parts.add(all(conjuncts(part.not()), false));
      } else {
        throw new IllegalStateException("unknown expression: " + part);
      }
    }
    return parts;
  }

  @Override
  public String all(List<String> conjuncts, boolean positive) {
    String all = String.join(" && ", conjuncts);
    // There is no disjunction, and no negation of a conjunction.
    return positive ? all : "(if " + all + " then 0 else 1)";
  }

  @Override
  public String number(Expression condition) {
    Expression plain = exported.decisionTrees.plain(condition);
    return plain.isConstant(true) ? "1" : "(if " + all(conjuncts(plain), true) + " then 1 else 0)";
  }

  public void location(String process, String name, List<String> flags, List<String> invariant) {
    List<String> attributes = new ArrayList<>(flags);
    if (!invariant.isEmpty()) {
      attributes.add("invariant: " + String.join(" && ", invariant));
    }
    line("location:" + process + ":" + name + "{" + String.join(" : ", attributes) + "}");
  }

  /** The head of an edge is its process, source, target and event. */
  public void edge(List<String> head, List<String> guard, List<String> statements) {
    List<String> attributes = new ArrayList<>();
    if (!guard.isEmpty()) {
      attributes.add("provided: " + String.join(" && ", guard));
    }
    if (!statements.isEmpty()) {
      attributes.add("do: " + String.join("; ", statements));
    }
    line("edge:" + String.join(":", head) + "{" + String.join(" : ", attributes) + "}");
  }

  public void comment(String comment) {
    line("# " + Identifiers.oneLine(comment));
  }

  public void line(String line) {
    text.append(line).append('\n');
  }

  public String text() {
    return text.toString();
  }
}
