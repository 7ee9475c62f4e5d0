package org.mlsl.reference;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mlsl.acta.Instance;
import org.mlsl.evaluation.Evaluator;
import org.mlsl.formula.Formula;
import org.mlsl.formula.Term;
import org.mlsl.syntax.Subformulas;
import org.mlsl.syntax.Subterms;
import org.mlsl.syntax.Variables;
import org.mlsl.traffic.Car;
import org.mlsl.traffic.Rational;
import org.mlsl.traffic.Snapshot;

/**
 * Evaluates terms and formulas as they are written, with none of the lowering in {@code
 * org.mlsl.elaboration}. A value is a {@link Rational}, or the name of a car or of none.
 *
 * @param store by full name, the variables, elements and clocks; under an instance, its location
 * @param instance the one in which names are looked up first, or null in a query
 * @param bound the names that an edge or a quantifier has bound
 */
record SourceScope(
    Snapshot snapshot,
    Map<String, Object> store,
    @Nullable Instance instance,
    Map<String, Object> bound) {
  static final String NONE = "none";

  /** A term has no value, or a formula no truth. */
  static final class NoValue extends RuntimeException {
    private static final long serialVersionUID = 1;

    NoValue() {
      super(null, null, false, false);
    }
  }

  static void require(boolean hasValue) {
    if (!hasValue) {
      throw new NoValue();
    }
  }

  SourceScope with(String name, Object value) {
    Map<String, Object> more = new HashMap<>(bound);
    more.put(name, value);
    return new SourceScope(snapshot, store, instance, more);
  }

  /** The full name of a variable, clock, element or member. */
  String key(Term reference) {
    if (reference instanceof Term.MemberOf member) {
      return member.controller() + "(" + car(member.car()) + ")." + member.name();
    }
    String name =
        reference instanceof Term.Element element
            ? (element.array() instanceof Term.MemberOf ? key(element.array()) : element.array())
                + "["
                + value(element.index())
                + "]"
            : reference.toString();
    return instance != null && store.containsKey(instance.name() + "." + name)
        ? instance.name() + "." + name
        : name;
  }

  Object value(Term term) {
    if (term instanceof Term.Constant t) {
      return t.value();
    } else if (term instanceof Term.Named t) {
      return value(t.value());
    } else if (term instanceof Term.Sum t) {
      return number(t.left()).plus(number(t.right()));
    } else if (term instanceof Term.Difference t) {
      return number(t.left()).minus(number(t.right()));
    } else if (term instanceof Term.Product t) {
      return number(t.left()).times(number(t.right()));
    } else if (term instanceof Term.Quotient t) {
      require(number(t.right()).signum() != 0);
      return number(t.left()).dividedBy(number(t.right()));
    } else if (term instanceof Term.Remainder t) {
      require(whole(t.right()) != 0);
      return Rational.of(whole(t.left()) % whole(t.right()));
    } else if (term.equals(Term.highestLane())) {
      return Rational.of(snapshot.lanes() - 1);
    } else if (bound.containsKey(term.toString())) {
      return bound.get(term.toString());
    }
    Object stored = store.get(key(term));
    require(stored != null || term instanceof Term.Variable);
    return stored != null ? stored : term.toString();
  }

  Rational number(Term term) {
    return (Rational) value(term);
  }

  int whole(Term term) {
    require(number(term).isWhole());
    return number(term).intValueExact();
  }

  String car(Term term) {
    require(!value(term).equals(NONE));
    return (String) value(term);
  }

  /** Throws {@link NoValue} if its truth depends on an atom that has none. */
  boolean holds(Formula formula) {
    Formula surely = spatial(formula, false);
    Formula possibly = spatial(formula, true);
    boolean holds = evaluate(surely);
    require(surely.equals(possibly) || holds == evaluate(possibly));
    return holds;
  }

  private boolean evaluate(Formula formula) {
    if (formula instanceof Formula.Truth f) {
      return f.value();
    } else if (formula instanceof Formula.Not f) {
      return !evaluate(f.body());
    } else if (formula instanceof Formula.And f) {
      return evaluate(f.left()) && evaluate(f.right());
    } else if (formula instanceof Formula.Or f) {
      return evaluate(f.left()) || evaluate(f.right());
    }
    return Evaluator.of(formula)
        .holds(snapshot, instance == null ? snapshot.wholeRoad() : instance.view(snapshot));
  }

  /** The formula with the state's data put in, and with a guess for each atom without a value. */
  private Formula spatial(Formula formula, boolean guess) {
    if (formula instanceof Formula.Defined f) {
      return spatial(f.body(), guess);
    } else if (formula instanceof Formula.Not f) {
      return spatial(f.body(), !guess).not();
    } else if (formula instanceof Formula.Implies f) {
      return spatial(f.left().not().or(f.right()), guess);
    } else if (formula instanceof Formula.Iff f) {
      return spatial(f.left().and(f.right()).or(f.left().not().and(f.right().not())), guess);
    } else if (formula instanceof Formula.Forall f) {
      return spatial(new Formula.Exists(f.variable(), f.body().not()).not(), guess);
    } else if (formula instanceof Formula.Exists f) {
      Formula cases = Formula.truth(false);
      for (Car car : snapshot.cars()) {
        Formula body = with(f.variable().name(), car.name()).spatial(f.body(), guess);
        cases = cases.or(f.variable().eq(Term.variable(car.name())).and(body));
      }
      return new Formula.Exists(f.variable(), cases);
    } else if (formula instanceof Formula.At f) {
      return orElse(
          guess,
          () -> new Formula.At(named(f.car()), with("ego", car(f.car())).spatial(f.body(), guess)));
    } else if (formula instanceof Formula.Let f) {
      return orElse(guess, () -> with(f.variable().name(), car(f.car())).spatial(f.body(), guess));
    }
    return Subformulas.of(formula).isEmpty()
        ? orElse(guess, () -> atom(formula))
        : Subformulas.map(formula, part -> spatial(part, guess));
  }

  private static Formula orElse(boolean guess, Supplier<Formula> formula) {
    try {
      return formula.get();
    } catch (NoValue e) {
      return Formula.truth(guess);
    }
  }

  private Term.Variable named(Term car) {
    return Term.variable(car(car));
  }

  private Formula atom(Formula atom) {
    if (atom instanceof Formula.Reserved f) {
      return new Formula.Reserved(named(f.car()));
    } else if (atom instanceof Formula.Claimed f) {
      return new Formula.Claimed(named(f.car()));
    } else if (atom instanceof Formula.Proposition f) {
      return Formula.truth(isIn(f.name()));
    } else if (atom instanceof Formula.Holds f) {
      return Formula.truth(
          f.flag() instanceof Term.MemberOf && !store.containsKey(key(f.flag()))
              ? isIn(key(f.flag()))
              : whole(f.flag()) != 0);
    } else if (atom instanceof Formula.Comparison f) {
      return comparison(f);
    }
    return atom;
  }

  private boolean isIn(String location) {
    int dot = location.lastIndexOf('.');
    return Objects.equals(store.get(location.substring(0, dot)), location.substring(dot + 1));
  }

  private Formula comparison(Formula.Comparison comparison) {
    Term left = comparison.left();
    Term right = comparison.right();
    if (Variables.measuresView(left.minus(right))) {
      return new Formula.Comparison(withValues(left), comparison.relation(), withValues(right));
    }
    require(!isClock(left) || number(right).isWhole());
    int sign =
        value(left) instanceof Rational number
            ? number.compareTo(number(right))
            : value(left).equals(value(right)) ? 0 : 1;
    return Formula.truth(comparison.relation().holds(sign));
  }

  private Term withValues(Term term) {
    return Variables.measuresView(term)
        ? Subterms.map(term, this::withValues)
        : Term.of(number(term));
  }

  /** The store lists the full names of the clocks under the empty name. */
  boolean isClock(Term term) {
    return term instanceof Term.Variable && clocks().contains(key(term));
  }

  List<?> clocks() {
    return (List<?>) Objects.requireNonNull(store.get(""));
  }
}
