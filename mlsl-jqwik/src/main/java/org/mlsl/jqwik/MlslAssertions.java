package org.mlsl.jqwik;

import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mlsl.acta.Network;
import org.mlsl.evaluation.Evaluator;
import org.mlsl.evaluation.Valuation;
import org.mlsl.explanation.Explanation;
import org.mlsl.formula.Formula;
import org.mlsl.model.ModelWriter;
import org.mlsl.picture.LaneDiagram;
import org.mlsl.query.Query;
import org.mlsl.query.Verdict;
import org.mlsl.trace.TraceText;
import org.mlsl.traffic.Snapshot;
import org.mlsl.traffic.View;
import org.mlsl.verify.ModelChecker;
import org.mlsl.verify.Result;

/**
 * Assertions that fail with the reason, a picture of the lanes, and a model file that shows the
 * failure.
 */
public final class MlslAssertions {
  private MlslAssertions() {}

  /** Asserts that a formula holds on the whole road. */
  public static void holds(Formula formula, Snapshot snapshot) {
    holds(formula, snapshot, snapshot.wholeRoad());
  }

  /** Asserts that a formula holds in a view. */
  public static void holds(Formula formula, Snapshot snapshot, View view) {
    evaluatesTo(true, formula, snapshot, view);
  }

  /** Asserts that a formula has the truth that, for instance, your own code has worked out. */
  public static void evaluatesTo(boolean expected, Formula formula, Snapshot snapshot, View view) {
    evaluatesTo(expected, formula, snapshot, view, Valuation.empty());
  }

  /** Asserts that a formula with free variables has a truth. */
  public static void evaluatesTo(
      boolean expected, Formula formula, Snapshot snapshot, View view, Valuation valuation) {
    if (Evaluator.of(formula).holds(snapshot, view, valuation) != expected) {
      throw failure(
          "expected "
              + formula
              + " to be "
              + expected
              + ", but it is "
              + !expected
              + " in the view "
              + view,
          reason(formula, snapshot, view, valuation),
          LaneDiagram.of(snapshot).text(),
          file(() -> ModelWriter.of(snapshot).eval(view, formula, valuation, expected)));
    }
  }

  /**
   * Asserts that two formulas have the same truth in one view. The prover decides it for all views.
   */
  public static void equivalent(Formula one, Formula other, Snapshot snapshot, View view) {
    boolean truth = Evaluator.of(one).holds(snapshot, view);
    if (Evaluator.of(other).holds(snapshot, view) != truth) {
      throw failure(
          "expected the same truth, but "
              + one
              + " is "
              + truth
              + " and "
              + other
              + " is "
              + !truth
              + " in the view "
              + view,
          reason(one, snapshot, view, Valuation.empty()),
          reason(other, snapshot, view, Valuation.empty()),
          LaneDiagram.of(snapshot).text(),
          file(() -> ModelWriter.of(snapshot).eval(view, one.iff(other), true)));
    }
  }

  /** Asserts that a network satisfies a query. The verdict unknown is a failure. */
  public static void verifies(Network network, Query query) {
    verifies(ModelChecker.create(), network, query);
  }

  /** Asserts that, with your own limits and options, a network satisfies a query. */
  public static void verifies(ModelChecker checker, Network network, Query query) {
    checksTo(Verdict.TRUE, checker, network, query);
  }

  static void checksTo(Verdict expected, ModelChecker checker, Network network, Query query) {
    Result result = checker.check(network, query);
    if (result.verdict() != expected) {
      throw failure(
          "expected "
              + query
              + " to be "
              + expected
              + ", but it is "
              + result
              + result.extremum().map(bound -> "; it comes to " + bound).orElse(""),
          result
              .trace()
              .map(trace -> TraceText.of(network, trace).about(query).text())
              .orElseGet(() -> lanes(network.snapshot())),
          file(() -> ModelWriter.of(network).check(query, expected == Verdict.TRUE)));
    }
  }

  /** A model without cars has no road to show. */
  static String lanes(Snapshot snapshot) {
    return snapshot.cars().isEmpty() ? "" : LaneDiagram.of(snapshot).text();
  }

  private static String reason(Formula formula, Snapshot snapshot, View view, Valuation valuation) {
    return Explanation.of(formula, snapshot, view, valuation).text();
  }

  private static String file(Supplier<ModelWriter> writer) {
    try {
      return "# A model file that shows this, for mlsl check:\n" + writer.get().text();
    } catch (IllegalArgumentException e) {
      return "There is no model file for this: " + e.getMessage();
    }
  }

  static AssertionError failure(String... paragraphs) {
    return new AssertionError(
        Stream.of(paragraphs)
            .map(String::stripTrailing)
            .filter(paragraph -> !paragraph.isEmpty())
            .collect(Collectors.joining("\n\n", "", "\n")));
  }
}
