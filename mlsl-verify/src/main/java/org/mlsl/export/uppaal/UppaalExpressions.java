package org.mlsl.export.uppaal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mlsl.export.common.ArithmeticWriter;
import org.mlsl.export.common.ArithmeticWriter.CheckedNumber;
import org.mlsl.export.common.DecisionTrees;
import org.mlsl.export.common.ExportedNetwork;
import org.mlsl.export.common.ExportedNetwork.Kind;
import org.mlsl.export.common.Identifiers;
import org.mlsl.export.common.InexpressibleException;
import org.mlsl.ground.CellTest;
import org.mlsl.ground.ClockTest;
import org.mlsl.ground.Expression;

/** Writes conditions for UPPAAL. A spatial test of global cells becomes a global function. */
public final class UppaalExpressions {
  private static final int LONGEST_EXPANSION = 1_000_000;

  final ArithmeticWriter inTemplate;
  final ArithmeticWriter inQuery;

  private final UppaalNames names;
  private final ExportedNetwork exported;
  private final Map<Expression, String> calls = new HashMap<>();
  private final StringBuilder functions = new StringBuilder();
  private @Nullable String require;

  /** Conditions within numbers, which are evaluated from the left and only as far as needed. */
  private final class UppaalNotation implements ArithmeticWriter.ToolNotation {
    private final boolean query;

    UppaalNotation(boolean query) {
      this.query = query;
    }

    @Override
    public String all(List<String> conjuncts, boolean positive) {
      return (positive ? "(" : "!(") + String.join(" && ", conjuncts) + ")";
    }

    @Override
    public String number(Expression condition) {
      return "(" + operand(condition, query ? inQuery : inTemplate) + " ? 1 : 0)";
    }
  }

  public UppaalExpressions(UppaalNames names) {
    this.names = names;
    this.exported = names.exported;
    this.inTemplate = new ArithmeticWriter(exported, names::cell, new UppaalNotation(false));
    this.inQuery = new ArithmeticWriter(exported, names::qualified, new UppaalNotation(true));
  }

  /** The global functions that the conditions so far have called. */
  public String functions() {
    return functions.toString();
  }

  /** Writes a call that is true if a condition is, and else stops UPPAAL with an error. */
  String require(String condition) {
    if (require == null) {
      require = names.globals.fresh("require");
      functions.append(
          "\n// A term without a value is a modelling error, and divides by zero here.\nbool "
              + require
              + "(bool defined) {\n  return 1 / (defined ? 1 : 0) == 1;\n}\n");
    }
    return require + "(" + condition + ")";
  }

  /** Writes the condition that a number has a value. */
  static String defined(CheckedNumber value) {
    return value.isUndefined() ? "false" : String.join(" && ", value.checks());
  }

  /** Writes a number that can be evaluated in any state, with a stand-in where it has no value. */
  static String orElse(CheckedNumber value, long standIn) {
    if (value.isUndefined()) {
      return Long.toString(standIn);
    }
    return value.checks().isEmpty()
        ? value.text()
        : "(" + defined(value) + " ? " + value.text() + " : " + standIn + ")";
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

  String operand(Expression expression, ArithmeticWriter arithmetic) {
    String text = text(expression, arithmetic);
    return expression instanceof Expression.Junction junction && !junction.parts().isEmpty()
        ? "(" + text + ")"
        : text;
  }

  String text(Expression expression, ArithmeticWriter arithmetic) {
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
      case LOCATION -> (atom.positive() ? "" : "!") + location(cell, (int) is.value());
      case DEADLOCK -> flagIsSet ? "deadlock" : "!deadlock";
      case CLOCK_TEST -> {
        ClockTest test = exported.clockTest(cell);
        yield ArithmeticWriter.clock(
            names.clock(test),
            flagIsSet ? test.relation() : ArithmeticWriter.negation(test.relation()),
            test.constant());
      }
      case LANES, GLOBAL, LOCAL -> arithmetic.comparison(atom);
      case GLOBAL_CLOCK -> throw new IllegalStateException("a clock is no number: " + atom);
    };
  }

  private String location(int locationCell, int number) {
    int owner = exported.owner(locationCell).index();
    return names.processes.get(owner) + "." + names.locations.get(owner).get(number);
  }
}
