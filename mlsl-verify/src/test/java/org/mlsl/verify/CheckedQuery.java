package org.mlsl.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.function.Supplier;
import org.mlsl.model.Model;
import org.mlsl.query.Query;
import org.mlsl.query.Verdict;
import org.mlsl.reference.ReferenceChecker;
import org.mlsl.reference.ReferenceChecker.Decision;
import org.mlsl.trace.ModellingException;

/** One query, with what the reference checker says of it. */
record CheckedQuery(
    String text,
    Model model,
    Query query,
    Decision expected,
    Optional<String> extremum,
    boolean mayFail) {
  static final int MOST_REGIONS = 1_500;

  static CheckedQuery of(ModelDraft draft, Model model, Query query, ReferenceChecker reference) {
    Decision decision = reference.decide(query);
    return new CheckedQuery(
        draft.toString(),
        model,
        query,
        decision,
        query.term().isPresent() && decision.holds()
            ? reference.extremum(query, MOST_REGIONS)
            : Optional.empty(),
        reference.reachesError() || reference.lacksValue(query));
  }

  /** Returns nothing for a refusal, and for an error, which a search may meet before a witness. */
  Optional<Result> check(ModelChecker checker) {
    String task =
        text
            + "check "
            + query
            + "\n# "
            + checker.engine
            + (checker.reductions ? ": " : ", plain: ");
    Result result;
    try {
      result = checker.check(model.network(), query);
    } catch (ModellingException e) {
      assertTrue(mayFail && e.trace().isPresent(), () -> task + e);
      return Optional.empty();
    }
    if (checker.engine == Engine.DIAGRAMS
        && result.reason().orElse("").startsWith("the diagram engine does not handle")) {
      return Optional.empty();
    }
    Supplier<String> report = () -> task + result + " by " + result.reductions();
    assertEquals(Verdict.of(expected.holds()), result.verdict(), report);
    assertEquals(expected.witnessed(), result.trace().isPresent(), report);
    assertEquals(expected.leastBound(), result.leastBound(), report);
    extremum.ifPresent(
        bound -> assertEquals(bound, result.extremum().orElseThrow().toString(), report));
    assertTrue(
        (expected.witnessed() && query.term().isEmpty()) || !expected.meetsError(),
        () -> report.get() + " misses an error");
    return Optional.of(result);
  }
}
