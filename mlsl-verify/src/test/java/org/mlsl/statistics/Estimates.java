package org.mlsl.statistics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.mlsl.model.Model;
import org.mlsl.model.Task;

/** Estimates on models that are given as text, on a road of three lanes. */
final class Estimates {
  private Estimates() {}

  /** The interval has a confidence of 99.99% and must be narrow, so that a wrong race fails. */
  static void assertValue(double exact, String model, String query) {
    Estimate estimate = of(model, query + " confidence 0.9999 runs 20000");
    assertTrue(
        estimate.low() <= exact && exact <= estimate.high(),
        () -> query + " is " + exact + ", not " + estimate);
    assertTrue(estimate.high() - estimate.low() < 0.06 * Math.max(0.5, exact), estimate::toString);
    assertEquals(0, estimate.timeLocks() + estimate.zenoRuns());
  }

  static Estimate of(String model, String query) {
    return of(Estimator.create(), model, query);
  }

  static Estimate of(Estimator estimator, String model, String query) {
    Task.Estimate task =
        (Task.Estimate) Model.parse("lanes 3\n" + model + "\nestimate " + query).tasks().get(0);
    return estimator.estimate(task.network(), task.query());
  }
}
