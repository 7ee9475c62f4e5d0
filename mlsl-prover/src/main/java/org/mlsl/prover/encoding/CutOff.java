package org.mlsl.prover.encoding;

import org.mlsl.formula.Formula;
import org.mlsl.formula.Formula.Everywhere;
import org.mlsl.formula.Formula.Exists;
import org.mlsl.formula.Formula.Iff;
import org.mlsl.formula.Formula.Implies;
import org.mlsl.formula.Formula.Not;
import org.mlsl.formula.Formula.Or;
import org.mlsl.syntax.Subformulas;

/**
 * How many cars a formula needs, besides those that it names, to stay true when any others are
 * taken off the road. docs/proofs.md has the argument.
 *
 * @param count the witnesses that stand under no universal quantifier
 * @param complete whether there are no others, so that the count is a cut-off
 */
public record CutOff(int count, boolean complete) {
  private static final CutOff NONE = new CutOff(0, true);
  private static final CutOff ONE = new CutOff(1, true);

  /** Returns the witnesses of the formula, or of its negation if it is not positive. */
  public static CutOff of(Formula formula, boolean positive) {
    if (formula instanceof Not f) {
      return of(f.body(), !positive);
    } else if (formula instanceof Implies f) {
      return of(f.left().not().or(f.right()), positive);
    } else if (formula instanceof Iff f) {
      return of(f.left(), true)
          .and(of(f.right(), positive))
          .or(of(f.left(), false).and(of(f.right(), !positive)));
    }
    boolean adds = formula instanceof Or ? !positive : positive;
    CutOff parts = NONE;
    for (Formula part : Subformulas.of(formula)) {
      parts = adds ? parts.and(of(part, positive)) : parts.or(of(part, positive));
    }
    return switch (Fragment.kind(formula)) {
      case LOCAL -> NONE;
      case FREE -> positive ? NONE : ONE;
      case CONNECTIVE, BINDING -> parts;
      case QUANTIFIER ->
          (formula instanceof Exists) == positive ? parts.and(ONE) : parts.universal();
      case MODALITY -> (formula instanceof Everywhere) == positive ? parts.universal() : parts;
    };
  }

  /** Tells whether the formula can depend on a car that it does not name. */
  public static boolean seesOthers(Formula formula) {
    return Subformulas.any(
        formula,
        part ->
            switch (Fragment.kind(part)) {
              case FREE, QUANTIFIER -> true;
              case LOCAL, CONNECTIVE, MODALITY, BINDING -> false;
            });
  }

  private CutOff and(CutOff other) {
    return new CutOff(count + other.count, complete && other.complete);
  }

  private CutOff or(CutOff other) {
    return new CutOff(Math.max(count, other.count), complete && other.complete);
  }

  private CutOff universal() {
    return new CutOff(0, complete && count == 0);
  }
}
