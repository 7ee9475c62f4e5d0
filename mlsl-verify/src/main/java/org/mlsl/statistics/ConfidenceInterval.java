package org.mlsl.statistics;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.mlsl.simulation.ValueRange;

/** A two-sided confidence interval. */
record ConfidenceInterval(double low, double high) {
  /** Student's interval needs so many runs that differ from a value which most runs have. */
  static final int FEWEST_EXCEPTIONS = 30;

  private static final double ACCURACY = 1e-14;

  double width() {
    return high - low;
  }

  /** The Clopper-Pearson interval, for a number of successes that is known to lie in a range. */
  static ConfidenceInterval ofProbability(int fewest, int most, int runs, double confidence) {
    // The class of that name in Commons Math 3.6.1 fails when no run, or every run, succeeds.
    double tail = (1 - confidence) / 2;
    return new ConfidenceInterval(lowEnd(fewest, runs, tail), 1 - lowEnd(runs - most, runs, tail));
  }

  private static double lowEnd(int successes, int runs, double tail) {
    return successes == 0
        ? 0
        : new BetaDistribution(successes, runs - successes + 1.0, ACCURACY)
            .inverseCumulativeProbability(tail);
  }

  /** Student's interval. */
  static ConfidenceInterval ofMean(SummaryStatistics values, double confidence) {
    double runs = (double) values.getN();
    if (runs < 2) {
      return new ConfidenceInterval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
    double quantile =
        -new TDistribution(runs - 1).inverseCumulativeProbability((1 - confidence) / 2);
    double radius = quantile * values.getStandardDeviation() / Math.sqrt(runs);
    return new ConfidenceInterval(values.getMean() - radius, values.getMean() + radius)
        .allowingForRounding(Math.abs(values.getMean()));
  }

  /**
   * An interval for the mean that holds for any distribution within the range, from a sample in
   * which all but a few runs have one value.
   *
   * <p>The mean is the least value plus the integral of P(X > t). Between two values of the sample,
   * that has the Clopper-Pearson interval of the number of runs above t, which is within {@link
   * #FEWEST_EXCEPTIONS} of none or of all. These intervals are statements on order statistics, and
   * hold together if they share the error: half for none and all, and half for the others.
   */
  static ConfidenceInterval ofRareValues(
      SortedMap<Double, Integer> counts, ValueRange range, double confidence) {
    int runs = counts.values().stream().mapToInt(Integer::intValue).sum();
    SortedMap<Double, Integer> steps = new TreeMap<>(counts);
    steps.putIfAbsent(range.greatest(), 0);
    double low = range.least();
    double high = range.least();
    double from = range.least();
    int above = runs;
    for (Map.Entry<Double, Integer> step : steps.entrySet()) {
      double share = above == 0 || above == runs ? 0.25 : 0.25 / FEWEST_EXCEPTIONS;
      ConfidenceInterval chance = ofProbability(above, above, runs, 1 - (1 - confidence) * share);
      double gap = step.getKey() - from;
      low += above == 0 ? 0 : gap * chance.low;
      high += gap * chance.high;
      from = step.getKey();
      above -= step.getValue();
    }
    double size = Math.max(Math.abs(range.least()), Math.abs(counts.lastKey()));
    ConfidenceInterval wide = new ConfidenceInterval(low, high).allowingForRounding(size);
    return new ConfidenceInterval(
        Math.max(range.least(), wide.low), Math.min(range.greatest(), wide.high));
  }

  /** Widened by more than a few dozen roundings of numbers up to some size can add up to. */
  ConfidenceInterval allowingForRounding(double size) {
    double slack = 128 * Math.ulp(Math.max(1, size));
    return new ConfidenceInterval(low - slack, high + slack);
  }

  /**
   * Enough runs for a width whatever the probability is, or one more than the limit if that is too
   * few.
   */
  static int runsFor(double width, double confidence, int limit) {
    int tooFew = 1;
    int enough = 2;
    while (enough <= limit && widest(enough, confidence) > width) {
      tooFew = enough;
      enough = Math.min(limit + 1, 2 * enough);
    }
    while (enough - tooFew > 1) {
      int middle = (tooFew + enough) >>> 1;
      if (widest(middle, confidence) > width) {
        tooFew = middle;
      } else {
        enough = middle;
      }
    }
    return enough;
  }

  private static double widest(int runs, double confidence) {
    return ofProbability(runs / 2, runs / 2, runs, confidence).width();
  }
}
