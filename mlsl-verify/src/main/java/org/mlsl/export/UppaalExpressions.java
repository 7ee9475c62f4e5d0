package org.mlsl.export;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.mlsl.export.ExportedNetwork.Kind;
import org.mlsl.ground.CellTest;
import org.mlsl.ground.ClockTest;
import org.mlsl.ground.Expression;
import org.mlsl.query.Query;

/** Writes conditions for UPPAAL. A spatial test of global cells becomes a global function. */
final class UppaalExpressions {
  private static final int LONGEST_EXPANSION = 1_000_000;

  final Arithmetic inTemplate;

  private final UppaalNames names;
  private final ExportedNetwork translation;
  private final Arithmetic inQuery;
  private final Map<Expression, String> calls = new HashMap<>();
  private final StringBuilder functions = new StringBuilder();

  UppaalExpressions(UppaalNames names) {
    this.names = names;
    this.translation = names.translation;
    this.inTemplate = new Arithmetic(translation, names::cell);
    this.inQuery = new Arithmetic(translation, names::qualified);
  }

  /** The global functions that the conditions so far have called. */
  String functions() {
    return functions.toString();
  }

  /** Writes the translation's {@code index}-th query. */
  String query(Query query, int index) {
    List<Expression> formulas = translation.formulas(index);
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

  private String operand(Expression expression, Arithmetic arithmetic) {
    String text = text(expression, arithmetic);
    return expression instanceof Expression.Junction junction && !junction.parts().isEmpty()
        ? "(" + text + ")"
        : text;
  }

  private String text(Expression expression, Arithmetic arithmetic) {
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

  private String iff(Expression.Iff iff, Arithmetic arithmetic) {
    String left = "(" + text(iff.left(), arithmetic) + ")";
    String right = "(" + text(iff.right(), arithmetic) + ")";
    if (iff.reads().stream()
        .map(translation::kind)
        .noneMatch(kind -> kind == Kind.CLOCK_TEST || kind == Kind.DEADLOCK)) {
      return left + " == " + right;
    } else if (left.length() + right.length() > LONGEST_EXPANSION) {
      throw new ExportException(
          "the query nests <-> around clocks or deadlock so deeply that it grows past "
              + LONGEST_EXPANSION
              + " characters");
    }
    // Clock constraints and deadlock are no values that == could compare.
    return "((" + left + " && " + right + ") || (!" + left + " && !" + right + "))";
  }

  private String spatial(Expression.Atom atom, Arithmetic arithmetic) {
    if (!atom.cells().stream()
        .map(translation::kind)
        .allMatch(kind -> kind == Kind.LANES || kind == Kind.GLOBAL)) {
      return operand(translation.diagrams.plain(atom), arithmetic);
    }
    Expression body = translation.diagrams.plain(atom.positive() ? atom : atom.not());
    if (body.reads().isEmpty()) {
      return Boolean.toString(body.isConstant(atom.positive()));
    }
    String call =
        calls.computeIfAbsent(
            body,
            unused -> {
              String name = names.globals.fresh("spatial_" + (calls.size() + 1));
              String reads =
                  body.reads().stream().map(translation::name).collect(Collectors.joining(", "));
              functions.append(
                  function(name, "A spatial subformula, tabulated for " + reads, body));
              return name + "()";
            });
    return (atom.positive() ? "" : "!") + call;
  }

  private String atom(Expression.Atom atom, Arithmetic arithmetic) {
    if (!(atom.test() instanceof CellTest.Is is)) {
      return arithmetic.comparison(atom);
    }
    int cell = atom.cells().get(0);
    boolean flagIsSet = (is.value() == 1) == atom.positive();
    return switch (translation.kind(cell)) {
      case LOCATION ->
          (atom.positive() ? "" : "!") + member(cell, names.locations, (int) is.value());
      case DEADLOCK -> flagIsSet ? "deadlock" : "!deadlock";
      case CLOCK_TEST -> {
        ClockTest test = translation.clockTest(cell);
        yield Arithmetic.clock(
            member(test.automatonCell(), names.clocks, test.clock() - 1),
            flagIsSet ? test.relation() : Arithmetic.negation(test.relation()),
            test.constant());
      }
      case LANES, GLOBAL, LOCAL -> arithmetic.comparison(atom);
    };
  }

  private String member(int locationCell, List<List<String>> members, int number) {
    int owner = translation.owner(locationCell).index();
    return names.processes.get(owner) + "." + members.get(owner).get(number);
  }
}
