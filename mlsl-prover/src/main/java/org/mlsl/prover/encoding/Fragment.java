package org.mlsl.prover.encoding;

import java.util.List;
import java.util.Optional;
import org.mlsl.acta.Action;
import org.mlsl.formula.Formula;
import org.mlsl.formula.Term;
import org.mlsl.syntax.Linear;
import org.mlsl.syntax.Subformulas;
import org.mlsl.syntax.Variables;

/**
 * The formulas, terms and actions that the prover knows. Any other is refused, never guessed at.
 */
public final class Fragment {
  /** What the outermost operator of a formula does. */
  public enum Kind {
    /** An atom that reads no car but those that it names. */
    LOCAL,
    FREE,
    CONNECTIVE,
    QUANTIFIER,
    /** Reads its parts in subviews. */
    MODALITY,
    /** Gives a car another name. */
    BINDING
  }

  private Fragment() {}

  public static Kind kind(Formula f) {
    Variables.termsOf(f).forEach(Fragment::require);
    if (f instanceof Formula.Truth
        || f instanceof Formula.Reserved
        || f instanceof Formula.Claimed
        || f instanceof Formula.Comparison
        || f instanceof Formula.Proposition) {
      return Kind.LOCAL;
    } else if (f instanceof Formula.Free) {
      return Kind.FREE;
    } else if (f instanceof Formula.Not
        || f instanceof Formula.And
        || f instanceof Formula.Or
        || f instanceof Formula.Implies
        || f instanceof Formula.Iff
        || f instanceof Formula.Defined) {
      return Kind.CONNECTIVE;
    } else if (f instanceof Formula.Exists || f instanceof Formula.Forall) {
      return Kind.QUANTIFIER;
    } else if (f instanceof Formula.HorizontalChop
        || f instanceof Formula.VerticalChop
        || f instanceof Formula.Somewhere
        || f instanceof Formula.Everywhere) {
      return Kind.MODALITY;
    } else if (f instanceof Formula.At || f instanceof Formula.Let) {
      return Kind.BINDING;
    }
    throw unknown(f);
  }

  static void require(Formula formula) {
    kind(formula);
    Subformulas.of(formula).forEach(Fragment::require);
  }

  private static void require(Term term) {
    if (term instanceof Term.Sum sum) {
      List.of(sum.left(), sum.right()).forEach(Fragment::require);
    } else if (term instanceof Term.Difference difference) {
      List.of(difference.left(), difference.right()).forEach(Fragment::require);
    } else if (!(term instanceof Term.Constant
        || term instanceof Term.Variable
        || List.of(Term.length(), Term.width(), Term.highestLane()).contains(term))) {
      throw unknown(term);
    }
  }

  /** Unlike {@link Linear#of}, this does not take an unknown term for a variable. */
  public static Linear linear(Term term) {
    require(term);
    return Linear.of(term);
  }

  /** Returns the term that an action gives to a variable, if it sets that one. */
  public static Optional<Term> assigned(Action action, String variable) {
    if (action instanceof Action.Assign assign) {
      return Optional.of(assign.value()).filter(unused -> assign.name().equals(variable));
    } else if (action instanceof Action.Claim
        || action instanceof Action.Unclaim
        || action instanceof Action.Reserve
        || action instanceof Action.Keep) {
      return Optional.empty();
    }
    throw unknown(action);
  }

  public static IllegalStateException unknown(Object syntax) {
    return new IllegalStateException("the prover has no case for " + syntax);
  }
}
