package org.mlsl.verify;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mlsl.formula.Formula;
import org.mlsl.formula.Term;
import org.mlsl.query.Query;
import org.mlsl.trace.Trace;
import org.mlsl.traffic.Rational;

/**
 * Finds {@code sup} or {@code inf} by asking for states in which the term is ever further out, in
 * steps that double and then halve. A clock's bound is whole, since all its limits are.
 */
final class ExtremumSearch {
  /** The questions that it needs answered. */
  interface Oracle {
    /** A run to a state in which a formula holds, or null if there is none. */
    @Nullable Trace reach(Formula goal);

    /** The value of the term at the end of a run. */
    Rational valueAfter(Trace run);

    /** Tells whether a clock that can reach this value has no bound; may say no for a small one. */
    boolean isUnbounded(Rational reached);
  }

  /** The bound, and the run that comes closest to it. */
  record Found(Extremum extremum, Trace run) {}

  private final Formula where;
  private final Term term;
  private final boolean upper;
  private final boolean clock;
  private final Oracle oracle;

  ExtremumSearch(Query query, boolean clock, Oracle oracle) {
    this.where = query.formula();
    this.term = query.term().orElseThrow();
    this.upper = query.kind() == Query.Kind.SUPREMUM;
    this.clock = clock;
    this.oracle = oracle;
  }

  /** Returns nothing if no state is among those asked about. */
  Optional<Found> run() {
    return Optional.ofNullable(oracle.reach(where)).map(this::from);
  }

  // For inf, all values here have their sign turned.
  private Found from(Trace first) {
    Trace run = first;
    Rational best = reachedBy(run);
    Rational limit = null;
    Rational stride = Rational.ZERO;
    while (!best.equals(limit)) {
      if (clock && upper && limit == null && oracle.isUnbounded(best)) {
        return new Found(new Extremum(true, null, false), run);
      }
      Rational probe =
          limit == null
              ? best.plus(stride)
              : best.plus(limit.minus(best).dividedBy(Rational.of(2)).floor());
      Trace further =
          oracle.reach(where.and(upper ? term.gt(signed(probe)) : term.lt(signed(probe))));
      if (further == null) {
        limit = probe;
      } else {
        run = further;
        best = reachedBy(run);
        stride = stride.plus(stride).plus(Rational.ONE);
      }
    }
    Rational bound = upper ? best : best.negate();
    Trace exact =
        oracle.valueAfter(run).equals(bound)
            ? run
            : oracle.reach(where.and(term.eq(Term.of(bound))));
    return new Found(new Extremum(upper, bound, exact != null), exact == null ? run : exact);
  }

  private Rational reachedBy(Trace run) {
    Rational value = upper ? oracle.valueAfter(run) : oracle.valueAfter(run).negate();
    return clock ? value.negate().floor().negate() : value;
  }

  private Term signed(Rational value) {
    return Term.of(upper ? value : value.negate());
  }
}
