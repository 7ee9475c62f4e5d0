package org.mlsl.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mlsl.formula.Formula;
import org.mlsl.formula.Formula.At;
import org.mlsl.formula.Formula.Claimed;
import org.mlsl.formula.Formula.Comparison;
import org.mlsl.formula.Formula.Defined;
import org.mlsl.formula.Formula.Exists;
import org.mlsl.formula.Formula.Forall;
import org.mlsl.formula.Formula.Let;
import org.mlsl.formula.Formula.Reserved;
import org.mlsl.formula.Term;
import org.mlsl.formula.Term.Variable;

/** Simultaneous, capture-avoiding substitution of terms for free variables. */
public final class Substitution {
  private Substitution() {}

  /** Puts each term for the free occurrences of its name. */
  public static Formula apply(Formula formula, Map<String, Term> terms) {
    for (Term term : terms.values()) {
      if (Variables.measuresView(term)) {
        throw new IllegalArgumentException(
            "cannot put " + term + " for a variable: it changes from subview to subview");
      }
    }
    return in(formula, terms);
  }

  /** Puts each term for the occurrences of its name. */
  public static Term apply(Term term, Map<String, Term> terms) {
    return term instanceof Variable variable
        ? terms.getOrDefault(variable.name(), term)
        : Subterms.map(term, part -> apply(part, terms));
  }

  private static Formula in(Formula formula, Map<String, Term> terms) {
    Variable bound = Variables.boundBy(formula);
    if (terms.isEmpty()) {
      return formula;
    } else if (bound != null) {
      return underBinder(formula, bound, terms);
    } else if (formula instanceof Reserved f) {
      return new Reserved(car(f.car(), terms));
    } else if (formula instanceof Claimed f) {
      return new Claimed(car(f.car(), terms));
    } else if (formula instanceof Comparison f) {
      return new Comparison(apply(f.left(), terms), f.relation(), apply(f.right(), terms));
    } else if (formula instanceof Formula.Holds f) {
      return apply(f.flag(), terms).holds();
    } else if (formula instanceof Defined f) {
      return inUse(f, terms);
    }
    return Subformulas.map(formula, part -> in(part, terms));
  }

  private static Formula inUse(Defined use, Map<String, Term> terms) {
    Set<String> hidden = Variables.free(use.body());
    List<Term> arguments = new ArrayList<>();
    for (Term argument : use.arguments()) {
      arguments.add(apply(argument, terms));
      hidden.removeAll(Variables.of(argument));
    }
    Formula body = in(use.body(), terms);
    // Once a name that the def saw by itself is replaced, the def's name no longer says the same.
    return Collections.disjoint(hidden, terms.keySet()) && !terms.containsKey("ego")
        ? new Defined(use.name(), arguments, body)
        : body;
  }

  private static Formula underBinder(Formula binder, Variable bound, Map<String, Term> terms) {
    Formula body = Subformulas.of(binder).get(0);
    Set<String> taken = Variables.free(body);
    Map<String, Term> inner = new HashMap<>(terms);
    inner.keySet().retainAll(taken);
    inner.remove(bound.name());
    Set<String> incoming = new HashSet<>();
    for (Term term : inner.values()) {
      incoming.addAll(Variables.of(term));
    }
    taken.addAll(incoming);
    boolean captures = incoming.contains(bound.name());
    if (binder instanceof At at) {
      Variable owner = car(at.car(), terms);
      if (!captures) {
        return new At(owner, in(body, inner));
      }
      taken.add(owner.name());
      Variable outer = Variables.fresh("ego", taken::contains);
      inner.replaceAll((name, term) -> apply(term, Map.of("ego", outer)));
      return new Let(outer, Term.ego(), new At(owner, in(body, inner)));
    }
    Variable renamed = captures ? Variables.fresh(bound.name(), taken::contains) : bound;
    if (captures) {
      inner.put(bound.name(), renamed);
    }
    Formula changed = in(body, inner);
    if (binder instanceof Let let) {
      return new Let(renamed, car(let.car(), terms), changed);
    }
    return binder instanceof Exists ? new Exists(renamed, changed) : new Forall(renamed, changed);
  }

  private static Variable car(Variable variable, Map<String, Term> terms) {
    return Subterms.asCar(variable, apply(variable, terms));
  }
}
