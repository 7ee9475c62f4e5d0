package org.mlsl.export.common;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.mlsl.formula.Relation;
import org.mlsl.ground.Cell;
import org.mlsl.ground.CellTest;
import org.mlsl.ground.Expression;
import org.mlsl.ground.LinearSum;
import org.mlsl.traffic.Rational;
import org.mlsl.zone.Bounds;
import org.mlsl.zone.Constraint;

/** Writes sums and comparisons in the notation and the 32 bits that UPPAAL and TChecker share. */
public final class ArithmeticWriter {
  /** Both tools keep a clock bound and its strictness in one 32-bit word. */
  static final long LARGEST_CLOCK_CONSTANT = 1_000_000_000;

  private final ExportedNetwork exported;
  private final IntFunction<String> names;

  public ArithmeticWriter(ExportedNetwork exported, IntFunction<String> names) {
    this.exported = exported;
    this.names = names;
  }

  public String sum(LinearSum sum) {
    StringBuilder text = new StringBuilder();
    long magnitude = Math.abs(sum.constant());
    for (int i = 0; i < sum.cells().size(); i++) {
      long factor = sum.factors().get(i);
      String name = names.apply(sum.cells().get(i));
      append(text, factor, Math.abs(factor) == 1 ? name : Math.abs(factor) + " * " + name);
      Cell cell = exported.cell(sum.cells().get(i));
      magnitude += Math.abs(factor) * Math.max(Math.abs(cell.low()), Math.abs(cell.high()));
    }
    if (sum.constant() != 0 || text.isEmpty()) {
      append(text, sum.constant(), Long.toString(Math.abs(sum.constant())));
    }
    if (magnitude > Integer.MAX_VALUE) {
      throw new InexpressibleException(
          text + " may not fit into the 32 bits in which the tool computes");
    }
    return text.toString();
  }

  private static void append(StringBuilder text, long sign, String part) {
    text.append(text.isEmpty() ? (sign < 0 ? "-" : "") : (sign < 0 ? " - " : " + ")).append(part);
  }

  /** The greatest value of a sum over the ranges of its cells, or else the least. */
  public long extreme(LinearSum sum, boolean greatest) {
    long value = sum.constant();
    for (int i = 0; i < sum.cells().size(); i++) {
      Cell cell = exported.cell(sum.cells().get(i));
      int factor = sum.factors().get(i);
      value += factor * ((factor > 0) == greatest ? cell.high() : cell.low());
    }
    return value;
  }

  /** Writes an atom that is not spatial, and whose cells are numbers. */
  public String comparison(Expression.Atom atom) {
    CellTest.Compares test =
        atom.test() instanceof CellTest.Is is
            ? new CellTest.Compares(List.of(1), Relation.EQUAL, Rational.of(is.value()))
            : (CellTest.Compares) atom.test();
    Relation relation = atom.positive() ? test.relation() : negation(test.relation());
    String left = sum(new LinearSum(0, atom.cells(), test.factors()));
    Rational limit = test.limit();
    boolean fits = limit.max(limit.negate()).compareTo(Rational.of(Integer.MAX_VALUE)) <= 0;
    boolean equation = relation == Relation.EQUAL || relation == Relation.UNEQUAL;
    if (!fits || (equation && !limit.isWhole())) {
      // No value of the sum reaches such a limit, so 0 stands for them all.
      return relation.holds(-limit.signum()) ? "0 == 0" : "0 != 0";
    } else if (!limit.isWhole()) {
      relation = relation.holds(-1) ? Relation.AT_MOST : Relation.GREATER;
    }
    return left + " " + symbol(relation) + " " + limit.floor().intValueExact();
  }

  /** Writes constraints on the clocks with these names, one conjunct each. */
  public static List<String> clocks(List<Constraint> constraints, List<String> names) {
    List<String> parts = new ArrayList<>();
    for (Constraint constraint : constraints) {
      Relation upper = Bounds.isStrict(constraint.bound()) ? Relation.LESS : Relation.AT_MOST;
      parts.add(
          clock(
              names.get(constraint.clock() - 1),
              constraint.isUpper() ? upper : upper.converse(),
              constraint.constant()));
    }
    return parts;
  }

  public static String clock(String name, Relation relation, long constant) {
    return name + " " + symbol(relation) + " " + clockConstant(constant);
  }

  public static long clockConstant(long constant) {
    if (Math.abs(constant) > LARGEST_CLOCK_CONSTANT) {
      throw new InexpressibleException(
          "the clock constant "
              + constant
              + " is beyond the tool's limit of "
              + LARGEST_CLOCK_CONSTANT);
    }
    return constant;
  }

  public static Relation negation(Relation relation) {
    return switch (relation) {
      case EQUAL -> Relation.UNEQUAL;
      case UNEQUAL -> Relation.EQUAL;
      case LESS -> Relation.AT_LEAST;
      case AT_MOST -> Relation.GREATER;
      case GREATER -> Relation.AT_MOST;
      case AT_LEAST -> Relation.LESS;
    };
  }

  private static String symbol(Relation relation) {
    return relation == Relation.EQUAL ? "==" : relation.toString();
  }
}
