package org.mlsl.verify;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mlsl.acta.Network;
import org.mlsl.ground.Grounder;
import org.mlsl.ground.InvariantNote;
import org.mlsl.ground.Problem;
import org.mlsl.ground.Stopwatch;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.query.Query;
import org.mlsl.query.Verdict;
import org.mlsl.reduction.Decision;
import org.mlsl.trace.Trace;

/** One query, grounded: the problems that answer it, and the replay of their witnesses. */
final class Verification {
  /** Ends the work of a method that has given up on one of the problems. */
  private static final class GaveUp extends RuntimeException {
    private static final long serialVersionUID = 1;

    GaveUp() {
      super(null, null, false, false);
    }
  }

  private final Query query;
  private final WitnessReplay replay;
  private final Problem problem;

  Verification(Network network, Query query) {
    this.query = query;
    this.replay = new WitnessReplay(network, query);
    this.problem = Grounder.ground(network, query);
  }

  /** Returns nothing if the method gives up. Several threads may ask at once. */
  Optional<Answer> answer(Method method, ResourceMonitor monitor) {
    try {
      return Optional.of(new Attempt(method, monitor).answer());
    } catch (GaveUp e) {
      return Optional.empty();
    }
  }

  private final class Attempt {
    private final Method method;
    private final ResourceMonitor monitor;
    private final Set<String> reductions = new LinkedHashSet<>();

    Attempt(Method method, ResourceMonitor monitor) {
      this.method = method;
      this.monitor = monitor;
    }

    Answer answer() {
      // A wait that is too long is the plainer witness. One that never ends may take no time.
      Trace witness =
          query.timeBound().isPresent() ? waitLongerThan(query.timeBound().getAsInt()) : null;
      witness = witness != null ? witness : witness(problem, OptionalInt.empty());
      OptionalInt least =
          witness == null && query.asksLeastBound()
              ? OptionalInt.of(leastBound())
              : OptionalInt.empty();
      boolean existential =
          query.kind() == Query.Kind.POSSIBLY || query.kind() == Query.Kind.POSSIBLY_ALWAYS;
      return new Answer(
          Verdict.of((witness != null) == existential),
          witness,
          least,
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
      return witness(Stopwatch.late(problem, bound), OptionalInt.of(bound));
    }

    private @Nullable Trace witness(Problem wanted, OptionalInt late) {
      Decision decision =
          method
              .solve(wanted, monitor, schedule -> replay.trace(schedule, late))
              .orElseThrow(GaveUp::new);
      reductions.addAll(decision.reductions());
      return decision.witness();
    }
  }
}
