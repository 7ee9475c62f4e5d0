package org.mlsl.export.uppaal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.mlsl.export.common.ArithmeticWriter;
import org.mlsl.export.common.DecisionTrees;
import org.mlsl.export.common.ExportedNetwork;
import org.mlsl.export.common.ExportedNetwork.Kind;
import org.mlsl.export.common.Identifiers;
import org.mlsl.export.common.InexpressibleException;
import org.mlsl.ground.CellTest;
import org.mlsl.ground.ClockTest;
import org.mlsl.ground.Expression;
import org.mlsl.query.Query;

/** Writes conditions for UPPAAL. A spatial test of global cells becomes a global function. */
public final class UppaalExpressions {
  private static final int LONGEST_EXPANSION = 1_000_000;

  final ArithmeticWriter inTemplate;

  private final UppaalNames names;
  private final ExportedNetwork exported;
  private final ArithmeticWriter inQuery;
  private final Map<Expression, String> calls = new HashMap<>();
  private final StringBuilder functions = new StringBuilder();

  public UppaalExpressions(UppaalNames names) {
    this.names = names;
    this.exported = names.exported;
    this.inTemplate = new ArithmeticWriter(exported, names::cell);
    this.inQuery = new ArithmeticWriter(exported, names::qualified);
  }

  /** The global functions that the conditions so far have called. */
  public String functions() {
    return functions.toString();
  }

  /** Writes the translation's {@code index}-th query. */
  public String query(Query query, int index) {
    List<Expression> formulas = exported.formulas(index);
    return query.kind() == Query.Kind.LEADS_TO
        ? operand(formulas.get(0), inQuery) + " --> " + operand(formulas.get(1), inQuery)
        : query.kind() + " " + text(formulas.get(0), inQuery);
  }

  /** Writes a condition within a template, so that it can be a conjunct. */
  String conjunct(Expression expression) {
    return expression.parts(true).size() > 1
        ? text(expression, inTemplate)
        : operand(expression, inTemplate);
  }

  /** Writes a function that returns a condition, with one line for each of its cases. */
  String function(String name, String comment, Expression body) {
    boolean all = body.parts(true).size() > 1;
    String cases =
        body.parts(all).size() <= 1
            ? text(body, inTemplate)
            : body.parts(all).stream()
                .map(part -> operand(part, inTemplate))
                .collect(Collectors.joining(all ? "\n    && " : "\n    || "));
    return "\n// "
        + Identifiers.oneLine(comment)
        + "\nbool "
        + name
        + "() {\n  return "
        + cases
        + ";\n}\n";
  }

  private String operand(Expression expression, ArithmeticWriter arithmetic) {
    String text = text(expression, arithmetic);
    return expression instanceof Expression.Junction junction && !junction.parts().isEmpty()
        ? "(" + text + ")"
        : text;
  }

  private String text(Expression expression, ArithmeticWriter arithmetic) {
    if (expression instanceof Expression.Atom atom) {
      return DecisionTrees.isSpatial(atom) ? spatial(atom, arithmetic) : atom(atom, arithmetic);
    } else if (expression instanceof Expression.Iff iff) {
      return iff(iff, arithmetic);
    }
    Expression.Junction junction = (Expression.Junction) expression;
    return junction.parts().isEmpty()
        ? Boolean.toString(junction.all())
        : junction.parts().stream()
            .map(part -> operand(part, arithmetic))
            .collect(Collectors.joining(junction.all() ? " && " : " || "));
  }

  private String iff(Expression.Iff iff, ArithmeticWriter arithmetic) {
    String left = "(" + text(iff.left(), arithmetic) + ")";
    String right = "(" + text(iff.right(), arithmetic) + ")";
    if (iff.reads().stream()
        .map(exported::kind)
        .noneMatch(kind -> kind == Kind.CLOCK_TEST || kind == Kind.DEADLOCK)) {
      return left + " == " + right;
    } else if (left.length() + right.length() > LONGEST_EXPANSION) {
      throw new InexpressibleException(
          "the query nests <-> around clocks or deadlock so deeply that it grows past "
              + LONGEST_EXPANSION
              + " characters");
    }
    // Clock constraints and deadlock are no values that == could compare.
    return "((" + left + " && " + right + ") || (!" + left + " && !" + right + "))";
  }

  private String spatial(Expression.Atom atom, ArithmeticWriter arithmetic) {
    if (!atom.cells().stream()
        .map(exported::kind)
        .allMatch(kind -> kind == Kind.LANES || kind == Kind.GLOBAL)) {
      return operand(exported.decisionTrees.plain(atom), arithmetic);
    }
    Expression body = exported.decisionTrees.plain(atom.positive() ? atom : atom.not());
    if (body.reads().isEmpty()) {
      return Boolean.toString(body.isConstant(atom.positive()));
    }
    String call =
        calls.computeIfAbsent(
            body,
            unused -> {
              String name = names.globals.fresh("spatial_" + (calls.size() + 1));
              String reads =
                  body.reads().stream().map(exported::name).collect(Collectors.joining(", "));
              functions.append(
                  function(name, "A spatial subformula, tabulated for " + reads, body));
              return name + "()";
            });
    return (atom.positive() ? "" : "!") + call;
  }

  private String atom(Expression.Atom atom, ArithmeticWriter arithmetic) {
    if (!(atom.test() instanceof CellTest.Is is)) {
      return arithmetic.comparison(atom);
    }
    int cell = atom.cells().get(0);
    boolean flagIsSet = (is.value() == 1) == atom.positive();
    return switch (exported.kind(cell)) {
      case LOCATION ->
          (atom.positive() ? "" : "!") + member(cell, names.locations, (int) is.value());
      case DEADLOCK -> flagIsSet ? "deadlock" : "!deadlock";
      case CLOCK_TEST -> {
        ClockTest test = exported.clockTest(cell);
        yield ArithmeticWriter.clock(
            member(test.automatonCell(), names.clocks, test.clock() - 1),
            flagIsSet ? test.relation() : ArithmeticWriter.negation(test.relation()),
            test.constant());
      }
      case LANES, GLOBAL, LOCAL -> arithmetic.comparison(atom);
    };
  }

  private String member(int locationCell, List<List<String>> members, int number) {
    int owner = exported.owner(locationCell).index();
    return names.processes.get(owner) + "." + members.get(owner).get(number);
  }
}
