package org.mlsl.simulation;

import java.util.List;
import java.util.SplittableRandom;
import org.mlsl.acta.Instance;
import org.mlsl.acta.Network;
import org.mlsl.ground.GroundAutomaton;
import org.mlsl.ground.GroundNetwork;
import org.mlsl.ground.Grounder;
import org.mlsl.query.Query;
import org.mlsl.query.StatisticalQuery;
import org.mlsl.trace.ModellingException;
import org.mlsl.trace.Semantics;
import org.mlsl.trace.Step;
import org.mlsl.trace.Trace;
import org.mlsl.traffic.Rational;

/** A network and a query, compiled once for all runs. Safe to share between threads. */
public final class CompiledModel {
  final Network network;
  final StatisticalQuery query;
  final int size;
  final boolean blocking;
  final CompiledAutomata compiled;
  final JunctionCounters.Table counters;
  final Dependencies dependencies;
  final MeasuredQuantity quantity;

  /** By automaton and location, its stated rate, or 0. */
  final double[][] rates;

  private final Semantics semantics;

  /** Throws {@link ModellingException} if the initial state breaks an invariant. */
  public CompiledModel(Network network, StatisticalQuery query) {
    this.network = network;
    this.query = query;
    this.semantics = Semantics.of(network);
    semantics.initial();
    Grounder.Named named =
        Grounder.named(network, query.formulas().stream().map(Query::possibly).toList());
    GroundNetwork ground = named.network();
    this.size = ground.automata().size();
    this.blocking = ground.blocking();
    JunctionCounters wide = new JunctionCounters(ground.cells());
    this.quantity = new MeasuredQuantity(network, query, named, wide);
    List<GroundAutomaton> automata =
        ground.automata().stream()
            .map(automaton -> automaton.withConditions(wide::narrowed))
            .toList();
    GroundNetwork narrowed = new GroundNetwork(wide.cells, automata, ground.lanes(), blocking);
    this.compiled = new CompiledAutomata(narrowed);
    this.counters = wide.table();
    this.dependencies = new Dependencies(ground, narrowed);
    this.rates = network.instances().stream().map(CompiledModel::rates).toArray(double[][]::new);
  }

  private static double[] rates(Instance instance) {
    return instance.controller().locations().stream()
        .mapToDouble(location -> location.rate().map(Rational::doubleValue).orElse(0.0))
        .toArray();
  }

  /** What a run can measure. */
  public ValueRange range() {
    return quantity.range(query);
  }

  /** The random numbers of a run, which depend on nothing but the seed and the run's index. */
  SplittableRandom random(int run) {
    long base = new SplittableRandom(query.seed()).nextLong();
    return new SplittableRandom(new SplittableRandom(base + run).nextLong());
  }

  /**
   * Returns a trace once it has replayed on the concrete semantics.
   *
   * @throws ModellingException if it runs into one
   * @throws IllegalStateException if the two semantics disagree
   */
  Trace confirmed(List<Step> steps, boolean faulty) {
    Trace trace = Trace.of(steps, Trace.End.STATE);
    try {
      semantics.replay(trace);
    } catch (IllegalArgumentException e) {
      throw new IllegalStateException("a random run did not replay: " + e.getMessage(), e);
    }
    if (faulty) {
      throw new IllegalStateException("a modelling error did not replay");
    }
    return trace;
  }
}
