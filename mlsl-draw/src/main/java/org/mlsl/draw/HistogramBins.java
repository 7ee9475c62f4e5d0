package org.mlsl.draw;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** Ranges of one round width, with how many values lie in each. A range has its lower edge. */
final class HistogramBins {
  private final BigDecimal width;
  private final long first;
  private final int[] counts;
  private final boolean single;

  private HistogramBins(
      double[] values, double low, double high, BigDecimal width, boolean single) {
    this.width = width;
    this.single = single;
    this.first = index(low);
    this.counts = new int[(int) (index(high) - first + 1)];
    for (double value : values) {
      counts[(int) (index(value) - first)]++;
    }
  }

  /** About so many ranges at most, which take in 0 and all values. */
  static HistogramBins of(double[] values, int most) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    double low = Math.min(0, range.getMin());
    double high = Math.max(0, range.getMax());
    boolean whole = Arrays.stream(values).allMatch(value -> value == Math.rint(value));
    BigDecimal width = roundStep(Math.max(whole ? 1 : 1e-9, (high - low) / most));
    return new HistogramBins(
        values, low, high, width, whole && width.compareTo(BigDecimal.ONE) == 0);
  }

  /** The least of 1, 2 and 5 times a power of ten that is at least so large. */
  static BigDecimal roundStep(double least) {
    int power = (int) Math.floor(Math.log10(least));
    return IntStream.of(1, 2, 5, 10, 20)
        .mapToObj(digit -> BigDecimal.valueOf(digit).scaleByPowerOfTen(power))
        .filter(step -> step.doubleValue() >= least)
        .findFirst()
        .orElseThrow();
  }

  /** In decimals, since 0.6 / 0.2 is below 3 in doubles. */
  private long index(double value) {
    return BigDecimal.valueOf(value).divide(width, 0, RoundingMode.FLOOR).longValueExact();
  }

  /** The lowest edge, in widths. */
  long first() {
    return first;
  }

  int[] counts() {
    return counts;
  }

  /** Tells whether each range stands for one whole number. */
  boolean single() {
    return single;
  }

  String edge(int bin) {
    return width.multiply(BigDecimal.valueOf(first + bin)).stripTrailingZeros().toPlainString();
  }
}
