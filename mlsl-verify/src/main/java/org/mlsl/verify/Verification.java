package org.mlsl.verify;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mlsl.acta.Network;
import org.mlsl.elaboration.StateFormula;
import org.mlsl.formula.Formula;
import org.mlsl.formula.Relation;
import org.mlsl.ground.ClockTest;
import org.mlsl.ground.Grounder;
import org.mlsl.ground.InvariantNote;
import org.mlsl.ground.Problem;
import org.mlsl.ground.Stopwatch;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.product.Product;
import org.mlsl.query.Query;
import org.mlsl.query.Verdict;
import org.mlsl.reduction.Decision;
import org.mlsl.search.UnboundedClock;
import org.mlsl.trace.Semantics;
import org.mlsl.trace.Trace;
import org.mlsl.traffic.Rational;

/** One query, grounded: the problems that answer it, and the replay of their witnesses. */
final class Verification {
  /** Ends the work of a method that has given up on one of the problems. */
  private static final class GaveUp extends RuntimeException {
    private static final long serialVersionUID = 1;

    GaveUp() {
      super(null, null, false, false);
    }
  }

  private final Network network;
  private final Query query;
  private final Grounder grounder;
  private final WitnessReplay replay;
  private final Problem problem;

  Verification(Network network, Query query) {
    Semantics semantics = Semantics.of(network);
    // An initial state that breaks an invariant is a modelling error, whatever is asked.
    semantics.initial();
    this.network = network;
    this.query = query;
    this.grounder = new Grounder(network);
    this.replay = new WitnessReplay(network, semantics, grounder.moves());
    this.problem = grounder.problem(query);
  }

  private synchronized Problem problem(Query other) {
    return grounder.problem(other);
  }

  private synchronized ClockTest test(String clock) {
    return grounder.test(clock, Relation.EQUAL, 0);
  }

  /** Returns nothing if the method gives up. Several threads may ask at once. */
  Optional<Answer> answer(Method method, ResourceMonitor monitor) {
    try {
      return Optional.of(new Attempt(method, monitor).answer());
    } catch (GaveUp e) {
      return Optional.empty();
    }
  }

  private final class Attempt implements ExtremumSearch.Oracle {
    private final Method method;
    private final ResourceMonitor monitor;
    private final Set<String> reductions = new LinkedHashSet<>();
    private @Nullable Product product;
    private boolean isBounded;

    Attempt(Method method, ResourceMonitor monitor) {
      this.method = method;
      this.monitor = monitor;
    }

    Answer answer() {
      if (query.term().isPresent()) {
        Optional<ExtremumSearch.Found> found =
            new ExtremumSearch(query, clock().isPresent(), this).run();
        return answer(
            found.isPresent(),
            found.map(ExtremumSearch.Found::run).orElse(null),
            OptionalInt.empty(),
            found.map(ExtremumSearch.Found::extremum).orElse(null));
      }
      // A wait that is too long is the plainer witness. One that never ends may take no time.
      Trace witness =
          query.timeBound().isPresent() ? waitLongerThan(query.timeBound().getAsInt()) : null;
      witness = witness != null ? witness : witness(problem, query, OptionalInt.empty());
      OptionalInt least =
          witness == null && query.asksLeastBound()
              ? OptionalInt.of(leastBound())
              : OptionalInt.empty();
      boolean existential =
          query.kind() == Query.Kind.POSSIBLY || query.kind() == Query.Kind.POSSIBLY_ALWAYS;
      return answer((witness != null) == existential, witness, least, null);
    }

    private Answer answer(
        boolean holds, @Nullable Trace witness, OptionalInt least, @Nullable Extremum extremum) {
      return new Answer(
          Verdict.of(holds),
          witness,
          least,
          extremum,
          List.copyOf(reductions),
          witness != null && replay.breaksInvariant(witness)
              ? List.of(InvariantNote.BROKEN)
              : List.of(),
          List.of());
    }

    /** All constants are whole, so the worst wait is too; and it is finite, as every wait ends. */
    private int leastBound() {
      int tooShort = -1;
      int enough = 0;
      while (waitLongerThan(enough) != null) {
        if (enough == Integer.MAX_VALUE) {
          throw new ArithmeticException();
        }
        tooShort = enough;
        enough = 2 * enough + 1;
      }
      while (enough - tooShort > 1) {
        int middle = tooShort + (enough - tooShort) / 2;
        if (waitLongerThan(middle) == null) {
          enough = middle;
        } else {
          tooShort = middle;
        }
      }
      return enough;
    }

    private @Nullable Trace waitLongerThan(int bound) {
      return witness(Stopwatch.late(problem, bound), query, OptionalInt.of(bound));
    }

    private Optional<String> clock() {
      return StateFormula.clockOf(query.term().orElseThrow(), network);
    }

    @Override
    public @Nullable Trace reach(Formula goal) {
      Query asked = Query.possibly(goal);
      return witness(problem(asked), asked, OptionalInt.empty());
    }

    @Override
    public Rational valueAfter(Trace run) {
      return replay.valueAfter(run, query.term().orElseThrow());
    }

    @Override
    public boolean isUnbounded(Rational reached) {
      product = product == null ? new Product(problem) : product;
      if (isBounded || reached.compareTo(Rational.of(product.constants().last())) <= 0) {
        return false;
      }
      isBounded = !UnboundedClock.in(product, test(clock().orElseThrow()), monitor);
      // No state has this, but the search meets any error of the model or of the formula.
      return !isBounded && reach(query.formula().and(query.formula().not())) == null;
    }

    private @Nullable Trace witness(Problem wanted, Query asked, OptionalInt late) {
      Decision decision =
          method
              .solve(wanted, monitor, schedule -> replay.trace(schedule, asked, late))
              .orElseThrow(GaveUp::new);
      reductions.addAll(decision.reductions());
      return decision.witness();
    }
  }
}
