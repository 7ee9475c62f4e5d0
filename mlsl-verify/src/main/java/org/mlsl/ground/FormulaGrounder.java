package org.mlsl.ground;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mlsl.elaboration.DataFormula;
import org.mlsl.evaluation.Valuation;
import org.mlsl.formula.Formula;
import org.mlsl.formula.Term;
import org.mlsl.spatial.Program;
import org.mlsl.spatial.Residual;
import org.mlsl.spatial.SpatialTest;
import org.mlsl.traffic.Snapshot;
import org.mlsl.traffic.View;

/**
 * Grounds formulas into expressions. Tests that differ only by their place on the road are shared.
 */
final class FormulaGrounder {
  /** Where a formula is true, and where it is true or has no value. */
  record Forms(Expression surely, Expression possibly) {
    Expression undefined() {
      return surely.equals(possibly) ? Expression.constant(false) : possibly.and(surely.not());
    }
  }

  /** The propositions of a query: locations, clock constraints and deadlock. */
  interface Propositions {
    /** Returns null for a name that is none of these. */
    @Nullable Expression of(String name);
  }

  /** A formula with its programs, and the free names that stand for cars or numbers. */
  private record Compiled(Program surely, Program possibly, List<String> names) {}

  private final Snapshot snapshot;
  private final Cells cells;
  private final Map<Formula, Program> programs = new HashMap<>();

  /** Hashing a large formula for each instance would cost more than grounding it. */
  private final IdentityHashMap<DataFormula, Compiled> compiled = new IdentityHashMap<>();

  private final Map<Object, CellTest> tests = new HashMap<>();

  FormulaGrounder(Snapshot snapshot, Cells cells) {
    this.snapshot = snapshot;
    this.cells = cells;
  }

  Forms ground(DataFormula formula, View view, TermGrounder terms, Propositions propositions) {
    Compiled code = compiled.computeIfAbsent(formula, this::compile);
    Valuation valuation = formula.cars();
    Set<String> closed = new HashSet<>();
    for (String name : code.names) {
      if (!terms.isVariable(name)) {
        closed.add(name);
        valuation = terms.bind(valuation, name);
      }
    }
    Names names = new Names(formula, terms, propositions);
    Predicate<String> open = name -> !closed.contains(name);
    Expression surely = names.expression(code.surely.ground(snapshot, view, valuation, open));
    return new Forms(
        surely,
        formula.isTotal() || !names.mayLackValue()
            ? surely
            : names.expression(code.possibly.ground(snapshot, view, valuation, open)));
  }

  private Compiled compile(DataFormula formula) {
    Formula both = formula.isTotal() ? formula.surely() : formula.surely().and(formula.possibly());
    return new Compiled(
        programs.computeIfAbsent(formula.surely(), Program::of),
        programs.computeIfAbsent(formula.possibly(), Program::of),
        both.freeVariables().stream()
            .filter(name -> !name.equals("ego") && !formula.parts().containsKey(name))
            .toList());
  }

  /** What the open names of one formula stand for. */
  private final class Names {
    private final DataFormula formula;
    private final TermGrounder terms;
    private final Propositions propositions;
    private final Map<String, Expression> known = new HashMap<>();

    Names(DataFormula formula, TermGrounder terms, Propositions propositions) {
      this.formula = formula;
      this.terms = terms;
      this.propositions = propositions;
    }

    boolean mayLackValue() {
      return formula.parts().entrySet().stream()
          .filter(
              part ->
                  part.getValue() instanceof DataFormula.Lacking
                      || (part.getValue() instanceof DataFormula.Comparing test
                          && test.asksForNone()))
          .anyMatch(part -> !Objects.requireNonNull(truth(part.getKey())).isConstant(false));
    }

    /** Returns null for a number. */
    private @Nullable Expression truth(String name) {
      return known.computeIfAbsent(name, this::findTruth);
    }

    private @Nullable Expression findTruth(String name) {
      Expression proposition = propositions.of(name);
      DataFormula.Part part = formula.parts().get(name);
      if (proposition != null || part == null || part instanceof DataFormula.Measuring) {
        return proposition;
      } else if (part instanceof DataFormula.Lacking lacking) {
        TermGrounder.Fraction value = terms.of(lacking.term());
        return terms
            .arithmetic
            .hasValue(value.numerator())
            .and(terms.arithmetic.hasValue(value.denominator()))
            .not();
      } else if (part instanceof DataFormula.Comparing test) {
        Formula.Comparison comparison = test.comparison();
        return terms.arithmetic.compared(
            terms.sign(comparison.left().minus(comparison.right())), comparison.relation());
      }
      throw new IllegalStateException("no meaning is known for " + part);
    }

    private Term term(String name) {
      return formula.parts().get(name) instanceof DataFormula.Measuring part
          ? part.term()
          : Term.variable(name);
    }

    Expression expression(Residual residual) {
      if (residual instanceof Residual.Constant constant) {
        return Expression.constant(constant.value());
      } else if (residual instanceof Residual.Not not) {
        return expression(not.body()).not();
      } else if (residual instanceof Residual.Iff iff) {
        return Expression.iff(expression(iff.left()), expression(iff.right()));
      } else if (residual instanceof Residual.Proposition proposition) {
        return Objects.requireNonNull(truth(proposition.name()));
      } else if (residual instanceof Residual.Comparison comparison) {
        return comparison(comparison);
      } else if (residual instanceof SpatialTest test) {
        return spatial(test);
      } else if (residual instanceof Residual.Junction junction) {
        List<Expression> parts = new ArrayList<>();
        for (Residual part : junction.parts()) {
          parts.add(expression(part));
        }
        return Expression.junction(junction.all(), parts);
      }
      throw new IllegalStateException("no meaning is known for " + residual);
    }

    private Expression comparison(Residual.Comparison comparison) {
      if (Collections.disjoint(comparison.factors().keySet(), formula.parts().keySet())) {
        return new Expression.Atom(
            new CellTest.Compares(
                List.copyOf(comparison.factors().values()),
                comparison.relation(),
                comparison.constant().negate()),
            comparison.factors().keySet().stream().map(name -> terms.cells(name).get(0)).toList(),
            true);
      }
      Term sum = Term.of(comparison.constant());
      for (Map.Entry<String, Integer> part : comparison.factors().entrySet()) {
        sum = sum.plus(Term.of(part.getValue()).times(term(part.getKey())));
      }
      return terms.arithmetic.compared(terms.sign(sum), comparison.relation());
    }

    private Expression spatial(SpatialTest test) {
      List<IntExpression> values = new ArrayList<>();
      test.cars().forEach(car -> values.add(LinearSum.ofCell(cells.car(car.name()))));
      List<EvaluatorTable.Argument> arguments = new ArrayList<>();
      test.names().forEach(name -> arguments.add(addArgument(name, values)));
      CellTest table =
          tests.computeIfAbsent(
              List.of(test.shape(), arguments), key -> new EvaluatorTable(test, arguments));
      List<Integer> read =
          values.stream().flatMap(value -> value.reads().stream()).distinct().toList();
      if (!values.equals(read.stream().map(LinearSum::ofCell).toList())) {
        table =
            new CellTest.Applied(
                table, values.stream().map(value -> IntArithmetic.local(value, read)).toList());
      }
      return read.isEmpty()
          ? Expression.constant(table.holds(new long[0]))
          : new Expression.Atom(table, read, true);
    }

    private EvaluatorTable.Argument addArgument(String name, List<IntExpression> values) {
      Expression truth = truth(name);
      if (truth != null) {
        values.add(new IntExpression.Truth(truth, Expression.constant(false)));
        return EvaluatorTable.Argument.TRUTH;
      }
      TermGrounder.Fraction number = terms.of(term(name));
      values.add(number.numerator());
      if (number.denominator().equals(LinearSum.of(1))) {
        return EvaluatorTable.Argument.WHOLE;
      }
      values.add(number.denominator());
      return EvaluatorTable.Argument.FRACTION;
    }
  }
}
