package org.mlsl.prover.refutation;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mlsl.acta.Network;
import org.mlsl.arithmetic.SolverBudget;
import org.mlsl.elaboration.GlobalValues;
import org.mlsl.evaluation.Evaluator;
import org.mlsl.formula.Formula;
import org.mlsl.model.LaneChange;
import org.mlsl.prover.system.ParameterisedSystem;
import org.mlsl.query.Query;
import org.mlsl.query.Verdict;
import org.mlsl.trace.ModellingException;
import org.mlsl.trace.Semantics;
import org.mlsl.trace.Trace;
import org.mlsl.traffic.Sensors;
import org.mlsl.traffic.Snapshot;
import org.mlsl.verify.ModelChecker;
import org.mlsl.verify.Result;

/** Has the model checker try scenarios, so that only a real run refutes a property. */
public final class Refutation {
  /** A run that breaks the property or, if there is an error, that leads to it. */
  public record FailingRun(
      Network network, @Nullable Trace trace, @Nullable ModellingException error) {}

  // What the model checker's work costs, in the units of the solver's.
  private static final long SCENARIO = SolverBudget.SECOND / 400;
  private static final long TRANSITION = 10;
  private static final long BYTE = 1;

  private final SolverBudget budget;
  private final ParameterisedSystem system;
  private final Set<Snapshot> tried = new HashSet<>();

  public Refutation(SolverBudget budget, ParameterisedSystem system) {
    this.budget = budget;
    this.system = system;
  }

  /**
   * Returns a refutation or a modelling error, if the start is allowed and leads to one within so
   * many units of work. A limit on the checker's tables stands in for those.
   */
  public Optional<FailingRun> check(Snapshot start, long units) {
    budget.left();
    budget.spend(SCENARIO);
    Network network = tried.contains(start) ? null : network(start).orElse(null);
    if (network == null) {
      return Optional.empty();
    }
    ModelChecker checker = ModelChecker.create().withThreads(1).withMemoryLimit(units / BYTE);

    try {
      Result result = checker.check(network, Query.always(system.property));
      budget.spend(TRANSITION * result.statistics().transitions());
      if (result.verdict() == Verdict.TRUE) {
        tried.add(start);
      }
      return result.verdict() == Verdict.FALSE
          ? result.trace().map(run -> new FailingRun(network, run, null))
          : Optional.empty();
    } catch (ModellingException e) {
      return Optional.of(new FailingRun(network, e.trace().orElse(null), e));
    }
  }

  /** Returns the network on a start, or none if the claim does not speak of that start. */
  public Optional<Network> network(Snapshot start) {
    Network network;
    try {
      Network.Builder builder = Network.builder(start).invariants(system.assumptions.invariants());
      system.globals.forEach(builder::variable);
      network = builder.runOnAll(system.controller).build();
    } catch (IllegalArgumentException e) {
      // The induction reports a range that is empty on this road, or misses a variable's start.
      return Optional.empty();
    }
    GlobalValues values = new GlobalValues(network);
    Formula property = values.in(system.property, start, start.wholeRoad());
    if (!Evaluator.of(property).holds(start, start.wholeRoad(), values.numbers())) {
      return Optional.empty();
    }
    try {
      Semantics.of(network).initial();
      return Optional.of(network);
    } catch (ModellingException e) {
      Snapshot seen = start.withSensors(Sensors.perfect());
      return Evaluator.of(LaneChange.safe()).holds(seen, seen.wholeRoad())
          ? Optional.of(network)
          : Optional.empty();
    }
  }
}
