package org.mlsl.statistics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlsl.query.Verdict;
import org.mlsl.simulation.ValueRange;
import org.mlsl.traffic.Rational;

class RareValuesTest {
  private static final String RARE =
      """
      int v in 0..1000000000 = 0 int one in 0..1 = 1
      controller P { clock x, y initial location a rate 0.000001 location b
        edge a -> b do v := 1000000000, y := 50 } run P""";

  @ParameterizedTest
  @CsvSource({
    "E[<= 1](count: P.b) <= 0, UNKNOWN",
    "E[<= 1](count: P.b) > 0, UNKNOWN",
    "E[<= 1](count: P.b) <= 0 width 0.1, UNKNOWN",
    "E[<= 1](count: P.b) >= 0, TRUE",
    "E[<= 1](max: v) <= 1, UNKNOWN",
    "E[<= 1](min: 0 - v) >= -1, UNKNOWN",
    "E[<= 1](min: v) <= 0, TRUE",
    "E[<= 1](max: P.y) <= 1, UNKNOWN",
    "E[<= 1](max: P.x) <= 1, TRUE",
    "E[<= 1](first: P.b) >= 1, UNKNOWN",
    "E[<= 1](first: P.b) >= 0.99, TRUE",
    "E[<= 1](max: one - 0.9) >= 0.1, TRUE",
    "E[<= 1](max: one - 0.9) > 0.1, FALSE",
    "E[<= 1](max: one + 0.00000000000000000001) > 1, TRUE",
    "E[<= 1](max: one + 100000000000000000000) <= 100000000000000000000, FALSE",
    "Pr[<= 1](<> true) <= 0.99999999999999999999, UNKNOWN"
  })
  void aVerdictRestsOnNeitherLuckNorRounding(String query, Verdict verdict) {
    assertEquals(verdict, Estimates.of(RARE, query).verdict());
  }

  @Test
  void aCountWithoutEventsHasNoUpperEnd() {
    assertEquals(
        "0 in [0, infinity] at 95% confidence, from 100 runs",
        Estimates.of(RARE, "E[<= 1](count: P.b) runs 100").toString());
  }

  /** Sums the binomial probabilities of all samples whose interval would miss the mean. */
  @ParameterizedTest
  @ValueSource(doubles = {0.0001, 0.001, 0.0037, 0.006, 0.01, 0.02, 0.04})
  void theIntervalKeepsItsConfidence(double chance) {
    int runs = 1000;
    BinomialDistribution events = new BinomialDistribution(runs, chance);
    double missed = 0;
    for (int seen = 0; seen < ConfidenceInterval.FEWEST_EXCEPTIONS; seen++) {
      ConfidenceInterval interval =
          ConfidenceInterval.ofRareValues(
              new TreeMap<>(Map.of(2.0, runs - seen, 7.0, seen)),
              new ValueRange(Rational.ZERO, 2, 7),
              0.95);
      double mean = 2 + 5 * chance;
      missed += interval.low() <= mean && mean <= interval.high() ? 0 : events.probability(seen);
      assertTrue(interval.width() < 0.25, interval::toString);
    }
    assertTrue(missed <= 0.05, "missed " + missed);
  }
}
