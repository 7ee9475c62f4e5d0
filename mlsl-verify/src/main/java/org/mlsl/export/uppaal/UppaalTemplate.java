package org.mlsl.export.uppaal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mlsl.elaboration.ClockRules;
import org.mlsl.export.common.ArithmeticWriter;
import org.mlsl.export.common.ArithmeticWriter.CheckedNumber;
import org.mlsl.export.common.ExportedNetwork;
import org.mlsl.export.common.ExportedNetwork.Member;
import org.mlsl.export.common.Identifiers;
import org.mlsl.formula.Formula;
import org.mlsl.ground.Expression;
import org.mlsl.ground.GroundEdge;
import org.mlsl.ground.GroundLocation;
import org.mlsl.ground.Update;
import org.mlsl.ground.VariableBound;
import org.mlsl.simulation.RunGenerator;
import org.mlsl.traffic.Rational;

/** Writes one instance as an UPPAAL template. Its guards depend on its place on the road. */
public final class UppaalTemplate {
  private static final int LONGEST_LABEL = 40;
  private static final String FAIL = "illegal_action += 1";

  private final UppaalNames names;
  private final UppaalExpressions expressions;
  private final Member member;
  private final ClockRules rules;
  private final List<String> clocks;
  private final EllipseLayout layout;
  private final Map<Expression, String> calls = new HashMap<>();
  private final StringBuilder declarations = new StringBuilder();

  public UppaalTemplate(UppaalNames names, UppaalExpressions expressions, Member member) {
    this.names = names;
    this.expressions = expressions;
    this.member = member;
    this.rules = ClockRules.of(member.instance().controller());
    this.clocks = names.clocks.get(member.index());
    this.layout = new EllipseLayout(member.automaton().locations().size());
  }

  /** A template that does nothing, since a system needs a process. */
  public static XmlElement idle(String name) {
    return new XmlElement("template")
        .add(new XmlElement("name").text(name))
        .add(new XmlElement("location").with("id", "id0").at(new EllipseLayout.Point(0, 0)))
        .add(new XmlElement("init").with("ref", "id0"));
  }

  public XmlElement element() {
    declarations.append("// ").append(Identifiers.oneLine(member.instance())).append('\n');
    clocks
        .subList(0, member.automaton().clocks())
        .forEach(clock -> declarations.append("clock ").append(clock).append(";\n"));
    names.exported.locals(member).forEach(each -> declarations.append(names.declaration(each)));
    XmlElement declaration = new XmlElement("declaration");
    XmlElement template =
        new XmlElement("template")
            .add(new XmlElement("name").text(names.processes.get(member.index())))
            .add(declaration);
    for (int i = 0; i < member.automaton().locations().size(); i++) {
      int number = i;
      template.add(member.atLocation(number, () -> location(number)));
    }
    template.add(
        new XmlElement("init")
            .with("ref", id(names.exported.cell(member.automaton().cell()).initial())));
    for (int i = 0; i < member.automaton().edges().size(); i++) {
      int number = i;
      template.add(member.atEdge(number, () -> transition(number)));
    }
    addLoops(template);
    declaration.text(declarations.toString());
    return template;
  }

  /** Adds the edges that the controller does not have. */
  private void addLoops(XmlElement template) {
    for (int i = 0; i < member.automaton().locations().size(); i++) {
      GroundLocation location = member.automaton().locations().get(i);
      if (hasFragileCeilings(i)) {
        String flag = names.inTime.get(member.index());
        String guard =
            "!" + flag + " && " + String.join(" && ", bounds(location.variableCeilings()));
        template.add(
            transition(
                i,
                i,
                List.of(guard, "", flag + " = true"),
                "The clocks are within their new bounds."));
      }
      if (location.committed() && names.failure != null) {
        template.add(
            transition(
                i, i, List.of("", names.failure + "?", ""), "Priority hides no modelling error."));
      }
    }
  }

  private boolean hasFragileCeilings(int location) {
    return names.fragileCeilings.get(member.index()).contains(location);
  }

  /** Where a limit has no value, the condition beside it is false or reports the error. */
  private List<String> bounds(List<VariableBound> bounds) {
    return bounds.stream()
        .map(
            bound ->
                clocks.get(bound.clock() - 1)
                    + " "
                    + ArithmeticWriter.symbol(bound.relation())
                    + " "
                    + UppaalExpressions.orElse(
                        expressions.inTemplate.value(bound.limit()), bound.greatest()))
        .toList();
  }

  private String id(long location) {
    return "id" + member.index() + "_" + location;
  }

  private List<String> invariant(int number) {
    GroundLocation location = member.automaton().locations().get(number);
    String moved = names.moved.get(member.index());
    List<String> invariant = ArithmeticWriter.clocks(location.ceilings(), clocks);
    Expression undefined = member.undefined().get(number);
    if (!undefined.isConstant(false)) {
      String comment = "The invariant of " + member.location(number).name() + " has a value";
      invariant.add(expressions.require(condition(undefined.not(), "has_value", comment)));
    }
    if (hasFragileCeilings(number)) {
      String inTime = names.inTime.get(member.index());
      for (String bound : bounds(location.variableCeilings())) {
        invariant.add("(!(" + inTime + " || " + moved + ") || " + bound + ")");
      }
      invariant.add("(" + inTime + " || since_step <= 0)");
    } else {
      invariant.addAll(bounds(location.variableCeilings()));
    }
    if (!location.invariant().isConstant(true)) {
      String holds =
          condition(
              location.invariant(),
              rules.invariant(member.location(number).invariant()).condition());
      if (names.isFragile(member, number)) {
        // Unlike a monitor, this adds no step, which deadlock and the queries on runs would see.
        invariant.add("(" + holds + " || !" + moved + ")");
        invariant.add("(" + holds + " || since_step <= 0)");
      } else {
        invariant.add(holds);
      }
    }
    return invariant;
  }

  private XmlElement location(int number) {
    GroundLocation location = member.automaton().locations().get(number);
    EllipseLayout.Point point = layout.location(number);
    List<String> texts =
        List.of(
            names.locations.get(member.index()).get(number),
            String.join(" &&\n", invariant(number)));
    // The ellipse is around the origin, so a location's own direction points away from the edges.
    List<EllipseLayout.Point> corners = new EllipseLayout.Margin(point, point).corners(texts);
    XmlElement element =
        new XmlElement("location")
            .with("id", id(number))
            .at(point)
            .add(new XmlElement("name").at(corners.get(0)).text(texts.get(0)));
    label(element, "invariant", texts.get(1), corners.get(1));
    rate(number)
        .ifPresent(
            rate ->
                element.add(new XmlElement("label").with("kind", "exponentialrate").text(rate)));
    if (location.stopsTime()) {
      element.add(new XmlElement(location.committed() ? "committed" : "urgent"));
    }
    return element;
  }

  /** The stated rate, or the default where the instance has to draw a delay that has no bound. */
  private Optional<String> rate(int number) {
    GroundLocation location = member.automaton().locations().get(number);
    boolean draws =
        !location.stopsTime()
            && !location.boundsClocks()
            && member.automaton().edges().stream()
                .anyMatch(edge -> edge.source() == number && !edge.role().receives());
    return member
        .instance()
        .controller()
        .rate(member.location(number))
        .or(() -> draws ? Optional.of(Rational.of(RunGenerator.DEFAULT_RATE)) : Optional.empty())
        .map(UppaalTemplate::rate);
  }

  /** A ratio must be of 32-bit numbers. Else it is the double with which mlsl's own runs draw. */
  private static String rate(Rational rate) {
    return rate.numerator().max(rate.denominator()).bitLength() < Integer.SIZE
        ? rate.numerator() + ":" + rate.denominator()
        : BigDecimal.valueOf(rate.doubleValue()).toPlainString();
  }

  private XmlElement transition(int number) {
    GroundEdge edge = member.automaton().edges().get(number);
    String comment = member.describe(number);
    List<String> guard = ArithmeticWriter.clocks(edge.clocks(), clocks);
    if (!edge.guard().isConstant(true)) {
      guard.add(
          comment.equals(member.edge(number).toString())
              ? condition(edge.guard(), rules.guard(member.edge(number)).condition())
              : condition(edge.guard(), edge.fails() ? "lacks_value" : "condition", comment));
    }
    guard.addAll(bounds(edge.variableClocks()));
    List<String> texts =
        List.of(String.join(" && ", guard), sync(edge), String.join(", ", assignments(edge)));
    return transition(edge.source(), edge.target(), texts, comment);
  }

  private String sync(GroundEdge edge) {
    if (edge.role() == GroundEdge.Role.ALONE) {
      return edge.fails() && names.failure != null ? names.failure + "!" : "";
    }
    return names.channels.get(edge.channel()) + (edge.role().receives() ? "?" : "!");
  }

  /** The texts are the guard, the synchronisation and the assignments. */
  private XmlElement transition(int source, int target, List<String> texts, String comment) {
    EllipseLayout.Route route = layout.edge(source, target);
    XmlElement element =
        new XmlElement("transition")
            .add(new XmlElement("source").with("ref", id(source)))
            .add(new XmlElement("target").with("ref", id(target)));
    List<EllipseLayout.Point> corners = route.labels().corners(texts);
    label(element, "guard", texts.get(0), corners.get(0));
    label(element, "synchronisation", texts.get(1), corners.get(1));
    label(element, "assignment", texts.get(2), corners.get(2));
    element.add(
        new XmlElement("label").with("kind", "comments").text(Identifiers.oneLine(comment)));
    route.nails().forEach(nail -> element.add(new XmlElement("nail").at(nail)));
    return element;
  }

  private static void label(
      XmlElement parent, String kind, String text, EllipseLayout.Point point) {
    if (!text.isEmpty()) {
      parent.add(new XmlElement("label").with("kind", kind).at(point).text(text));
    }
  }

  private String condition(Expression expression, Formula source) {
    String wish = source.toString().replaceFirst("^!", "not_");
    return condition(
        expression, wish.matches("[\\p{L}\\w]+") ? wish : "condition", source.toString());
  }

  /** Writes a short condition on variables as it is, and any other as a call of a function. */
  private String condition(Expression expression, String wish, String comment) {
    String text = expressions.conjunct(expression);
    boolean spatial =
        expression.reads().stream()
            .anyMatch(cell -> names.exported.kind(cell) == ExportedNetwork.Kind.LANES);
    if (!spatial && text.length() <= LONGEST_LABEL) {
      return text;
    }
    return calls.computeIfAbsent(
        expression,
        unused -> {
          String name = names.scopes.get(member.index()).fresh(wish);
          declarations.append(expressions.function(name, comment, expression));
          return name + "()";
        });
  }

  private List<String> assignments(GroundEdge edge) {
    List<String> assignments = new ArrayList<>();
    if (!names.moved.isEmpty() && !edge.role().receives()) {
      assignments.add("begin_step()");
    }
    edge.updates().forEach(update -> assignments.add(assignment(update)));
    edge.resets()
        .forEach(
            (clock, value) ->
                assignments.add(
                    clocks.get(clock - 1) + " = " + ArithmeticWriter.clockConstant(value)));
    if (names.isFragile(member, edge.target()) || hasFragileCeilings(edge.target())) {
      assignments.add(names.moved.get(member.index()) + " = true");
    }
    if (hasFragileCeilings(edge.target())) {
      assignments.add(names.inTime.get(member.index()) + " = true");
    }
    FragileCeilings ceilings = new FragileCeilings(names.exported);
    names.inTime.forEach(
        (index, flag) -> {
          Member owner = names.exported.members.get(index);
          if (names.fragileCeilings.get(index).stream()
              .anyMatch(location -> ceilings.changes(member, edge, owner, location))) {
            assignments.add(flag + " = false");
          }
        });
    return assignments;
  }

  private String assignment(Update update) {
    if (names.exported.kind(update.cell()) == ExportedNetwork.Kind.LOCATION) {
      // It fails, or writes to an array for each car on an empty road.
      return FAIL;
    }
    CheckedNumber target = expressions.inTemplate.target(update);
    CheckedNumber value = expressions.inTemplate.value(update.value());
    if (target.isUndefined() || value.isUndefined()) {
      return FAIL;
    }
    String cell = target.text();
    String action =
        switch (update.kind()) {
          case ASSIGN -> cell + " = " + value.text();
          case CLAIM -> "claim(" + cell + ", " + value.text() + ")";
          case UNCLAIM -> "unclaim(" + cell + ")";
          case RESERVE -> "reserve(" + cell + ")";
          case KEEP -> "keep(" + cell + ", " + value.text() + ")";
          case FAIL -> FAIL;
        };
    // UPPAAL itself stops at an index outside the array, but would round a quotient.
    String checks =
        Stream.concat(target.checks().stream(), value.checks().stream())
            .distinct()
            .collect(Collectors.joining(" && "));
    return checks.isEmpty() ? action : "illegal_action = (" + checks + " ? 0 : 1), " + action;
  }
}
