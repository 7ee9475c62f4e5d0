package org.mlsl.prover.encoding;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BinaryOperator;
import org.mlsl.formula.Formula;
import org.mlsl.formula.Formula.And;
import org.mlsl.formula.Formula.Defined;
import org.mlsl.formula.Formula.HorizontalChop;
import org.mlsl.formula.Formula.Iff;
import org.mlsl.formula.Formula.Implies;
import org.mlsl.formula.Formula.Not;
import org.mlsl.formula.Formula.Or;
import org.mlsl.formula.Formula.VerticalChop;
import org.mlsl.syntax.Subformulas;

/**
 * Rewrites a formula so that more of its parts are the same: chops group to the right and are
 * distributed over {@code |}, and the operands of {@code &} and {@code |} are sorted.
 */
public final class NormalForm {
  private static final int MOST_DISJUNCTS = 16;

  private NormalForm() {}

  public static Formula of(Formula original) {
    Formula formula = Subformulas.map(original, NormalForm::of);
    if (formula instanceof Defined f) {
      return f.body();
    } else if (formula instanceof Not f && f.body() instanceof Not inner) {
      return inner.body();
    } else if (formula instanceof And) {
      return sorted(operands(formula, And.class), Formula::and);
    } else if (formula instanceof Or) {
      return sorted(operands(formula, Or.class), Formula::or);
    } else if (formula instanceof Iff f && f.left().equals(f.right())) {
      return Formula.truth(true);
    } else if (formula instanceof Implies f
        && operands(f.right(), Or.class).containsAll(operands(f.left(), Or.class))) {
      return Formula.truth(true);
    } else if (formula instanceof HorizontalChop f) {
      return chop(f.left(), f.right(), HorizontalChop.class, Formula::chop);
    } else if (formula instanceof VerticalChop f) {
      return chop(f.upper(), f.lower(), VerticalChop.class, Formula::over);
    }
    return formula;
  }

  private static Formula chop(
      Formula left, Formula right, Class<? extends Formula> kind, BinaryOperator<Formula> join) {
    List<Formula> firsts = operands(left, Or.class);
    List<Formula> seconds = operands(right, Or.class);
    if (firsts.size() * seconds.size() > MOST_DISJUNCTS) {
      return join.apply(left, right);
    }
    List<Formula> cases = new ArrayList<>();
    for (Formula first : firsts) {
      for (Formula second : seconds) {
        cases.add(grouped(operands(join.apply(first, second), kind), join));
      }
    }
    return sorted(cases, Formula::or);
  }

  private static List<Formula> operands(Formula formula, Class<? extends Formula> kind) {
    return kind.isInstance(formula)
        ? Subformulas.of(formula).stream().flatMap(part -> operands(part, kind).stream()).toList()
        : List.of(formula);
  }

  private static Formula sorted(List<Formula> operands, BinaryOperator<Formula> join) {
    return grouped(
        operands.stream().distinct().sorted(Comparator.comparing(Formula::toString)).toList(),
        join);
  }

  private static Formula grouped(List<Formula> operands, BinaryOperator<Formula> join) {
    Formula result = operands.get(operands.size() - 1);
    for (int i = operands.size() - 2; i >= 0; i--) {
      result = join.apply(operands.get(i), result);
    }
    return result;
  }
}
