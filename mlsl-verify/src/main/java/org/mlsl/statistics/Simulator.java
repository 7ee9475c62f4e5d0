package org.mlsl.statistics;

import java.util.concurrent.CancellationException;
import org.mlsl.acta.Network;
import org.mlsl.formula.Formula;
import org.mlsl.limit.Watchdog;
import org.mlsl.query.StatisticalQuery;
import org.mlsl.simulation.CompiledModel;
import org.mlsl.simulation.RandomSteps;
import org.mlsl.simulation.RunGenerator;
import org.mlsl.trace.ModellingException;

/** Makes single random runs, under the same race as {@link Estimator}. Immutable. */
public final class Simulator {
  static final int MOST_STEPS = 100_000;

  private final long seed;
  private final int mostSteps;

  private Simulator(long seed, int mostSteps) {
    this.seed = seed;
    this.mostSteps = mostSteps;
  }

  /** Returns a simulator with the seed 0, which ends a run after 100,000 transitions. */
  public static Simulator create() {
    return new Simulator(0, MOST_STEPS);
  }

  /** Returns this simulator with another seed, and so another run. */
  public Simulator withSeed(long other) {
    return new Simulator(other, mostSteps);
  }

  /** Returns this simulator ending a run after so many transitions, at least 1. */
  public Simulator withStepLimit(int transitions) {
    if (transitions < 1) {
      throw new IllegalArgumentException("a step limit is at least 1, not " + transitions);
    }
    return new Simulator(seed, transitions);
  }

  /**
   * Returns a run from the initial state up to a time.
   *
   * @throws IllegalArgumentException if the time is below 0, a clock bound or a sum overflows, or
   *     the network has a broadcast whose receivers have too many choices to tell whether it can
   *     happen
   * @throws ModellingException if the run reaches a modelling error; it carries the trace
   * @throws CancellationException if the thread is interrupted
   */
  public Simulation simulate(Network network, int time) {
    RunGenerator generator;
    RunGenerator.Replayed run;
    try {
      generator =
          new RunGenerator(
              new CompiledModel(
                  network, StatisticalQuery.eventually(time, Formula.truth(false)).withSeed(seed)));
      run = generator.trace(0, mostSteps);
    } catch (RandomSteps.TooManyWays e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    } catch (ArithmeticException e) {
      throw new IllegalArgumentException(Watchdog.reason(e), e);
    }
    Simulation.End end =
        switch (run.end()) {
          case TIME_LOCK -> Simulation.End.TIME_LOCK;
          case ZENO -> Simulation.End.ZENO;
          case TOO_LONG -> Simulation.End.STEP_LIMIT;
          case DONE, FAULT -> Simulation.End.TIME_BOUND;
        };
    return new Simulation(
        run.trace(), end, EstimateNotes.onModel(generator.unrated(), generator.droppedStep()));
  }
}
