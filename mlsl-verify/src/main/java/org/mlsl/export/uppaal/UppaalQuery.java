package org.mlsl.export.uppaal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mlsl.export.common.ArithmeticWriter.CheckedNumber;
import org.mlsl.export.common.ClockCases;
import org.mlsl.export.common.ExportedNetwork;
import org.mlsl.export.common.ExportedNetwork.Kind;
import org.mlsl.export.common.InexpressibleException;
import org.mlsl.formula.Term;
import org.mlsl.ground.Expression;
import org.mlsl.ground.IntExpression;
import org.mlsl.ground.LinearSum;
import org.mlsl.query.Query;

/** Writes a query for UPPAAL. */
public final class UppaalQuery {
  private final UppaalNames names;
  private final ExportedNetwork exported;
  private final UppaalExpressions expressions;
  private final Query query;
  private final int index;

  /** The query is the translation's {@code index}-th. */
  public UppaalQuery(UppaalNames names, UppaalExpressions expressions, Query query, int index) {
    this.names = names;
    this.exported = names.exported;
    this.expressions = expressions;
    this.query = query;
    this.index = index;
  }

  public String text() {
    List<Expression> formulas = exported.formulas(index);
    Expression p = formulas.get(0);
    if (!names.inTime.isEmpty()
        && wantsStep(
            exported.decisionTrees.plain(query.kind() == Query.Kind.ALWAYS ? p.not() : p))) {
      throw new InexpressibleException(
          "UPPAAL cannot look for a state without deadlock here: an instance may break another's"
              + " bound on a clock, and the export needs a step of its own for that");
    }
    List<String> checks = new ArrayList<>();
    Expression undefined = exported.undefined(index);
    if (!undefined.isConstant(false)) {
      checks.add(
          expressions.require(
              expressions.text(forSomeClocks(undefined).not(), expressions.inQuery)));
    }
    if (query.term().isPresent()) {
      String term = term(query.term().get(), p, checks);
      boolean everywhere = checks.isEmpty() && p.isConstant(true);
      return query.kind() + (everywhere ? "" : "{" + checked(checks, p) + "}") + ": " + term;
    } else if (query.kind() == Query.Kind.LEADS_TO) {
      return (checks.isEmpty() ? operand(p) : "(" + checked(checks, p) + ")")
          + " --> "
          + operand(formulas.get(1));
    }
    return query.kind() + " " + checked(checks, p);
  }

  private String checked(List<String> checks, Expression formula) {
    return checks.isEmpty()
        ? expressions.text(formula, expressions.inQuery)
        : String.join(" && ", checks) + " && " + operand(formula);
  }

  private String operand(Expression formula) {
    return expressions.operand(formula, expressions.inQuery);
  }

  /**
   * Writes the term of sup or inf, and adds the check that it has a value where it is asked for.
   */
  private String term(Term term, Expression where, List<String> checks) {
    Optional<String> clock = exported.clock(term).map(names::clock);
    if (clock.isPresent()) {
      return clock.get();
    }
    List<IntExpression> fraction = exported.fraction(term);
    if (!fraction.get(1).equals(LinearSum.of(1))) {
      throw new InexpressibleException(
          "UPPAAL's " + query.kind() + " takes whole numbers, and " + term + " may be a fraction");
    }
    CheckedNumber value = expressions.inQuery.value(fraction.get(0));
    if (!value.checks().isEmpty()) {
      checks.add(
          expressions.require(
              operand(forSomeClocks(where).not()) + " || " + UppaalExpressions.defined(value)));
    }
    return UppaalExpressions.orElse(value, 0);
  }

  /**
   * Where a condition holds for some clocks, with or without deadlock: no function can read those.
   */
  private Expression forSomeClocks(Expression condition) {
    Expression plain = exported.decisionTrees.plain(condition);
    Expression either = withDeadlock(plain, 0).or(withDeadlock(plain, 1));
    return Expression.junction(
        false, ClockCases.of(exported, either).stream().map(ClockCases.Case::rest).toList());
  }

  private Expression withDeadlock(Expression condition, long value) {
    return condition.map(
        atom -> readsDeadlock(atom) ? Expression.constant(atom.holds(unused -> value)) : atom);
  }

  /** Tells whether a state may be a goal only because it is no deadlock. */
  private boolean wantsStep(Expression goal) {
    return goal instanceof Expression.Junction junction
        ? junction.parts().stream().anyMatch(this::wantsStep)
        : readsDeadlock(goal) && (goal instanceof Expression.Iff || goal.holds(unused -> 0));
  }

  private boolean readsDeadlock(Expression condition) {
    return condition.reads().stream().anyMatch(cell -> exported.kind(cell) == Kind.DEADLOCK);
  }
}
