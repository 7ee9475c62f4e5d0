package org.mlsl.export.common;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.IntFunction;
import org.mlsl.formula.Relation;
import org.mlsl.ground.CellTest;
import org.mlsl.ground.Expression;
import org.mlsl.ground.IntExpression;
import org.mlsl.ground.IntExpression.Operator;
import org.mlsl.ground.LinearSum;
import org.mlsl.ground.Update;
import org.mlsl.ground.ValueBounds;
import org.mlsl.traffic.Rational;
import org.mlsl.zone.Bounds;
import org.mlsl.zone.Constraint;

/**
 * Writes numbers and comparisons in the notation and the 32 bits that UPPAAL and TChecker share.
 */
public final class ArithmeticWriter {
  /** A conjunct that is false. */
  public static final String NEVER = "0 != 0";

  /** Both tools keep a clock bound and its strictness in one 32-bit word. */
  static final long LARGEST_CLOCK_CONSTANT = 1_000_000_000;

  /** What the tools write differently. */
  public interface ToolNotation {
    /** One conjunct that says that all of some hold, or else that not all do. */
    String all(List<String> conjuncts, boolean positive);

    /** A term in brackets that is 1 where a condition holds and 0 elsewhere. */
    String number(Expression condition);
  }

  /**
   * A number as it is written. The tools round a quotient, and give up on a bad index or divisor.
   *
   * @param checks conjuncts that say that it has a value; each may rely on those before it
   * @param text has that value where they hold, and must not be evaluated elsewhere
   */
  public record CheckedNumber(List<String> checks, String text) {
    /** Tells whether it plainly has no value in any state. */
    public boolean isUndefined() {
      return checks.contains(NEVER);
    }
  }

  private final ExportedNetwork exported;
  private final IntFunction<String> names;
  private final ToolNotation notation;

  public ArithmeticWriter(
      ExportedNetwork exported, IntFunction<String> names, ToolNotation notation) {
    this.exported = exported;
    this.names = names;
    this.notation = notation;
  }

  public CheckedNumber value(IntExpression number) {
    Set<String> checks = new LinkedHashSet<>();
    String text = text(number, checks);
    return new CheckedNumber(List.copyOf(checks), text);
  }

  /** The same, with the checks that it lies from one bound to the other. */
  public CheckedNumber within(IntExpression number, long low, long high) {
    Set<String> checks = new LinkedHashSet<>();
    String text = within(number, low, high, checks);
    return new CheckedNumber(List.copyOf(checks), text);
  }

  /** The cell that an action changes. */
  public CheckedNumber target(Update update) {
    return update.hasFixedTarget()
        ? new CheckedNumber(List.of(), names.apply(update.cell()))
        : value(new IntExpression.Lookup(update.targets(), update.index()));
  }

  private ValueBounds bounds(IntExpression number) {
    return ValueBounds.of(number, exported.ground.cells());
  }

  private String text(IntExpression number, Set<String> checks) {
    return new WrittenSum(number, checks).text();
  }

  private String within(IntExpression number, long low, long high, Set<String> checks) {
    String text = text(number, checks);
    if (bounds(number).low() < low) {
      checks.add(text + " >= " + low);
    }
    if (bounds(number).high() > high) {
      checks.add(text + " <= " + high);
    }
    return text;
  }

  /** A number as a constant and multiples of other parts. */
  private final class WrittenSum {
    private final Set<String> checks;
    private final StringBuilder parts = new StringBuilder();
    private long constant;

    /** No partial sum of the parts is larger. */
    private double magnitude;

    WrittenSum(IntExpression number, Set<String> checks) {
      this.checks = checks;
      add(1, number);
      if (magnitude + Math.abs((double) constant) > Integer.MAX_VALUE) {
        throw new InexpressibleException(
            text() + " may not fit into the 32 bits in which the tool computes");
      }
    }

    String text() {
      StringBuilder text = new StringBuilder(parts);
      if (constant != 0 || text.isEmpty()) {
        append(text, constant, Long.toString(Math.abs(constant)));
      }
      return text.toString();
    }

    private void add(long factor, IntExpression number) {
      if (number instanceof LinearSum sum) {
        constant = Math.addExact(constant, Math.multiplyExact(factor, sum.constant()));
        for (int i = 0; i < sum.cells().size(); i++) {
          int cell = sum.cells().get(i);
          long times = Math.multiplyExact(factor, (long) sum.factors().get(i));
          add(times, LinearSum.ofCell(cell), names.apply(cell));
        }
      } else if (number instanceof IntExpression.Binary binary) {
        add(factor, binary);
      } else if (number instanceof IntExpression.Lookup lookup) {
        add(factor, lookup, element(lookup, checks));
      } else if (number instanceof IntExpression.Truth truth) {
        if (!truth.undefined().isConstant(false)) {
          checks.add(notation.number(truth.undefined()) + " == 0");
        }
        add(truth.holds().isConstant(false) ? 0 : factor, truth, notation.number(truth.holds()));
      } else {
        throw new IllegalStateException("unknown number: " + number);
      }
    }

    private void add(long factor, IntExpression.Binary binary) {
      OptionalLong left = binary.left().asConstant();
      if (binary.operator() == Operator.PLUS) {
        add(factor, binary.left());
        add(factor, binary.right());
      } else if (binary.operator() == Operator.TIMES && left.isPresent()) {
        add(Math.multiplyExact(factor, left.getAsLong()), binary.right());
      } else {
        String text = operation(binary, checks);
        // A number is made undefined where a divisor is 0 by adding 0 % divisor.
        add(
            left.orElse(1) == 0 ? 0 : factor,
            binary,
            Math.abs(factor) == 1 ? text : "(" + text + ")");
      }
    }

    private void add(long factor, IntExpression part, String text) {
      if (factor != 0) {
        ValueBounds bounds = bounds(part);
        double largest = Math.max(Math.abs(bounds.low()), Math.abs(bounds.high()));
        magnitude += Math.abs((double) factor) * (factor == (int) factor ? largest : largest + 1);
        append(parts, factor, Math.abs(factor) == 1 ? text : Math.abs(factor) + " * " + text);
      }
    }
  }

  private static void append(StringBuilder text, long sign, String part) {
    text.append(text.isEmpty() ? (sign < 0 ? "-" : "") : (sign < 0 ? " - " : " + ")).append(part);
  }

  private String element(IntExpression.Lookup lookup, Set<String> checks) {
    List<Integer> array = lookup.array();
    ValueBounds bounds = bounds(lookup.index());
    if (array.isEmpty() || bounds.high() < 0 || bounds.low() >= array.size()) {
      checks.add(NEVER);
      return "0";
    }
    String index = within(lookup.index(), 0, array.size() - 1, checks);
    String name = ExportedNetwork.withoutIndex(names.apply(array.get(0)));
    return array.size() == 1 ? name : name + "[" + index + "]";
  }

  private String operation(IntExpression.Binary binary, Set<String> checks) {
    String left = operand(text(binary.left(), checks));
    String right = operand(text(binary.right(), checks));
    if (binary.operator() == Operator.TIMES) {
      return left + " * " + right;
    }
    ValueBounds divisor = bounds(binary.right());
    if (divisor.low() <= 0 && divisor.high() >= 0) {
      checks.add(divisor.low() == divisor.high() ? NEVER : right + " != 0");
    }
    String remainder = left + " % " + right;
    if (binary.operator() == Operator.REMAINDER) {
      return remainder;
    }
    checks.add(remainder + " == 0");
    return left + " / " + right;
  }

  private static String operand(String text) {
    return text.matches("[\\w.\\[\\]]+") ? text : "(" + text + ")";
  }

  /** Writes an atom that is not spatial, and whose cells are numbers. */
  public String comparison(Expression.Atom atom) {
    if (atom.test() instanceof CellTest.Evaluates evaluates) {
      return comparison(
          evaluates.number().renumbered(atom.cells()::get), evaluates.relation(), atom.positive());
    }
    CellTest.Compares test =
        atom.test() instanceof CellTest.Is is
            ? new CellTest.Compares(List.of(1), Relation.EQUAL, Rational.of(is.value()))
            : (CellTest.Compares) atom.test();
    Relation relation = atom.positive() ? test.relation() : negation(test.relation());
    String left = value(new LinearSum(0, atom.cells(), test.factors())).text();
    Rational limit = test.limit();
    boolean fits = limit.max(limit.negate()).compareTo(Rational.of(Integer.MAX_VALUE)) <= 0;
    boolean equation = relation == Relation.EQUAL || relation == Relation.UNEQUAL;
    if (!fits || (equation && !limit.isWhole())) {
      // No value of the sum reaches such a limit, so 0 stands for them all.
      return relation.holds(-limit.signum()) ? "0 == 0" : NEVER;
    } else if (!limit.isWhole()) {
      relation = relation.holds(-1) ? Relation.AT_MOST : Relation.GREATER;
    }
    return left + " " + symbol(relation) + " " + limit.floor().intValueExact();
  }

  /** {@code number ⋈ 0} is false where the number has no value, and its negation is true. */
  private String comparison(IntExpression number, Relation relation, boolean positive) {
    Set<String> checks = new LinkedHashSet<>();
    WrittenSum sum = new WrittenSum(number, checks);
    if (!sum.parts.isEmpty()) {
      boolean turned = !positive && checks.isEmpty();
      String text =
          sum.parts + " " + symbol(turned ? negation(relation) : relation) + " " + -sum.constant;
      if (checks.isEmpty()) {
        return text;
      }
      checks.add(text);
    } else if (!relation.holds(Long.signum(sum.constant))) {
      checks.add(NEVER);
    }
    if (checks.isEmpty() || checks.contains(NEVER)) {
      return checks.isEmpty() == positive ? "0 == 0" : NEVER;
    }
    return notation.all(List.copyOf(checks), positive);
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

  public static String symbol(Relation relation) {
    return relation == Relation.EQUAL ? "==" : relation.toString();
  }
}
