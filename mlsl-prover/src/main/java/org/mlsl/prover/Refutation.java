package org.mlsl.prover;

import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mlsl.acta.Network;
import org.mlsl.arithmetic.Effort;
import org.mlsl.elaboration.Environment;
import org.mlsl.evaluation.Evaluator;
import org.mlsl.evaluation.Valuation;
import org.mlsl.formula.Formula;
import org.mlsl.model.LaneChange;
import org.mlsl.query.Query;
import org.mlsl.query.Verdict;
import org.mlsl.trace.ModellingException;
import org.mlsl.trace.Semantics;
import org.mlsl.traffic.Sensors;
import org.mlsl.traffic.Snapshot;
import org.mlsl.verify.ModelChecker;
import org.mlsl.verify.Result;

/** Has the model checker try scenarios, so that only a real run refutes a property. */
final class Refutation {
  // What the model checker's work costs, in the units of the solver's.
  private static final long SCENARIO = Effort.STINT / 400;
  private static final long TRANSITION = 10;
  private static final long BYTE = 1;

  private final Effort effort;
  private final Protocol protocol;
  private final Set<Snapshot> tried = new HashSet<>();

  Refutation(Effort effort, Protocol protocol) {
    this.effort = effort;
    this.protocol = protocol;
  }

  /**
   * Returns a refutation or a modelling error, if the start is allowed and leads to one within so
   * many units of effort. A limit on the checker's tables stands in for those.
   */
  Optional<Proof> check(Snapshot start, long patience) {
    effort.left();
    effort.spend(SCENARIO);
    Network network = tried.contains(start) ? null : network(start).orElse(null);
    if (network == null) {
      return Optional.empty();
    }
    ModelChecker checker = ModelChecker.create().withThreads(1).withMemoryLimit(patience / BYTE);
    Formula property = protocol.property;
    try {
      Result result = checker.check(network, Query.always(property));
      effort.spend(TRANSITION * result.statistics().transitions());
      if (result.verdict() == Verdict.TRUE) {
        tried.add(start);
      }
      return result.verdict() == Verdict.FALSE
          ? result
              .trace()
              .map(run -> Proof.shownBy(Verdict.FALSE, Scenario.ofRun(network, property, run)))
          : Optional.empty();
    } catch (ModellingException e) {
      return Optional.of(
          Proof.failed(e, Scenario.ofRun(network, property, e.trace().orElse(null))));
    }
  }

  /** Returns the network on a start, or none if the claim does not speak of that start. */
  Optional<Network> network(Snapshot start) {
    Network network;
    try {
      Network.Builder builder = Network.builder(start).invariants(protocol.setting.invariants());
      protocol.globals.forEach(builder::variable);
      network = builder.runOnAll(protocol.controller).build();
    } catch (IllegalArgumentException e) {
      // A variable starts outside its range on this road, which the induction reports.
      return Optional.empty();
    }
    Valuation values = Valuation.empty();
    for (Map.Entry<String, Environment.Range> global :
        Environment.globals(network).variables().entrySet()) {
      values = values.withLane(global.getKey(), global.getValue().initial());
    }
    if (!Evaluator.of(protocol.property).holds(start, start.wholeRoad(), values)) {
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
