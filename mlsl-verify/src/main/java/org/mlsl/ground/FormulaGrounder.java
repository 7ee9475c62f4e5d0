package org.mlsl.ground;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import org.mlsl.elaboration.Guard;
import org.mlsl.evaluation.Valuation;
import org.mlsl.formula.Formula;
import org.mlsl.spatial.Program;
import org.mlsl.spatial.Residual;
import org.mlsl.spatial.SpatialTest;
import org.mlsl.traffic.Car;
import org.mlsl.traffic.Rational;
import org.mlsl.traffic.Snapshot;
import org.mlsl.traffic.View;

/**
 * Grounds formulas into expressions. Tests that differ only by their place on the road are shared.
 */
final class FormulaGrounder {
  /** Says which cells stand for the open names of a formula. */
  interface Names {
    /** Tells whether a name is a variable or proposition, as against a car or constant. */
    boolean isOpen(String name);

    int cell(String name);

    /** For a proposition, the value of its cell at which it holds; for a number, nothing. */
    OptionalInt trueAt(String name);
  }

  private final Snapshot snapshot;
  private final Cells cells;
  private final Map<Formula, Program> programs = new HashMap<>();
  private final IdentityHashMap<Guard, Program> guards = new IdentityHashMap<>();
  private final Map<Object, CellTest> tests = new HashMap<>();

  FormulaGrounder(Snapshot snapshot, Cells cells) {
    this.snapshot = snapshot;
    this.cells = cells;
  }

  /** Hashing a large formula for each instance would cost more than grounding it. */
  Program program(Guard guard) {
    return guards.computeIfAbsent(guard, unused -> program(guard.condition()));
  }

  Program program(Formula formula) {
    return programs.computeIfAbsent(formula, Program::of);
  }

  Expression ground(Program program, View view, Valuation constants, Names names) {
    return expression(program.ground(snapshot, view, constants, names::isOpen), names);
  }

  private Expression expression(Residual residual, Names names) {
    if (residual instanceof Residual.Constant constant) {
      return Expression.constant(constant.value());
    } else if (residual instanceof Residual.Not not) {
      return expression(not.body(), names).not();
    } else if (residual instanceof Residual.Iff iff) {
      return Expression.iff(expression(iff.left(), names), expression(iff.right(), names));
    } else if (residual instanceof Residual.Proposition proposition) {
      return Expression.is(
          names.cell(proposition.name()), names.trueAt(proposition.name()).orElseThrow());
    } else if (residual instanceof Residual.Comparison comparison) {
      List<Integer> read = new ArrayList<>();
      comparison.factors().keySet().forEach(name -> read.add(names.cell(name)));
      return new Expression.Atom(
          new CellTest.Compares(
              List.copyOf(comparison.factors().values()),
              comparison.relation(),
              comparison.constant().negate()),
          read,
          true);
    } else if (residual instanceof SpatialTest test) {
      return spatial(test, names);
    }
    Residual.Junction junction = (Residual.Junction) residual;
    List<Expression> parts = new ArrayList<>();
    for (Residual part : junction.parts()) {
      parts.add(expression(part, names));
    }
    return Expression.junction(junction.all(), parts);
  }

  private Expression spatial(SpatialTest test, Names names) {
    List<Integer> read = new ArrayList<>();
    for (Car car : test.cars()) {
      read.add(cells.car(car.name()));
    }
    List<Function<Long, Object>> meanings = new ArrayList<>();
    for (String name : test.names()) {
      OptionalInt trueAt = names.trueAt(name);
      read.add(names.cell(name));
      meanings.add(
          value -> trueAt.isPresent() ? (Object) (value == trueAt.getAsInt()) : Rational.of(value));
    }
    return new Expression.Atom(
        tests.computeIfAbsent(test.shape(), shape -> new EvaluatorTable(test, meanings)),
        read,
        true);
  }
}
