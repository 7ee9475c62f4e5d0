package org.mlsl.statistics;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mlsl.query.StatisticalQuery;
import org.mlsl.query.Verdict;
import org.mlsl.trace.Trace;

/** A probability or a mean with its confidence interval, and the runs behind it. Immutable. */
public final class Estimate {
  private static final int MOST_DECIMALS = 9;

  private final StatisticalQuery query;
  private final SampleStatistics figures;
  private final Verdict verdict;
  private final @Nullable String reason;
  private final @Nullable Trace trace;
  private final List<String> notes;
  private final Duration time;

  Estimate(
      StatisticalQuery query,
      SampleStatistics figures,
      Verdict verdict,
      @Nullable String reason,
      @Nullable Trace trace,
      List<String> notes,
      Duration time) {
    this.query = query;
    this.figures = figures;
    this.verdict = verdict;
    this.reason = reason;
    this.trace = trace;
    this.notes = List.copyOf(notes);
    this.time = time;
  }

  /** Returns the query, which has the confidence and the seed. */
  public StatisticalQuery query() {
    return query;
  }

  /**
   * Returns true if the query's comparison holds all over the interval, and false if it holds
   * nowhere in it; these are as sure as the confidence. A query without a comparison is true once
   * all its runs are made. All else is unknown.
   */
  public Verdict verdict() {
    return verdict;
  }

  /** Returns why the verdict is unknown. */
  public Optional<String> reason() {
    return Optional.ofNullable(reason);
  }

  /**
   * Returns the share of runs that succeeded, or their mean; NaN if a limit came before the first
   * run ended.
   */
  public double value() {
    return figures.value;
  }

  /** Returns the low end of the interval. For a mean of fewer than two runs it is infinite. */
  public double low() {
    return figures.interval.low();
  }

  /**
   * Returns the high end of the interval. It is infinite for a mean of fewer than two runs, and for
   * a count that is the same in nearly all runs.
   */
  public double high() {
    return figures.interval.high();
  }

  /** Returns the number of runs. */
  public int runs() {
    return figures.runs;
  }

  /**
   * Returns what was measured, in the order of the runs: each run's count, maximum or minimum; or,
   * for just the runs in which it came, the time at which p first held, or for {@code [] p} first
   * failed.
   */
  public double[] observations() {
    return figures.observations.clone();
  }

  /** Returns the number of runs that have no observation, since the event did not come. */
  public int runsWithoutEvent() {
    return figures.runs - figures.observations.length;
  }

  /** Returns the number of runs that ended early because time could never pass again. */
  public int timeLocks() {
    return figures.timeLocks;
  }

  /**
   * Returns the number of runs that were ended because they took step after step at one instant.
   */
  public int zenoRuns() {
    return figures.zenoRuns;
  }

  /**
   * Returns the first run that ended in a time-lock or as a Zeno run, unless it is too long to
   * keep.
   */
  public Optional<Trace> trace() {
    return Optional.ofNullable(trace);
  }

  /** Returns what a reader of the figures should know, in sentences. */
  public List<String> notes() {
    return notes;
  }

  /** Returns the number of transitions in all runs. */
  public long transitions() {
    return figures.steps;
  }

  /** Returns how long the estimate took. */
  public Duration time() {
    return time;
  }

  /**
   * Returns the figures, as in {@code 0.250 in [0.241, 0.259] at 95% confidence, from 10,000 runs}.
   */
  @Override
  public String toString() {
    if (runs() == 0 || !Double.isFinite(low())) {
      return "too few runs for a figure";
    }
    double width = (Double.isFinite(high()) ? high() : value()) - low();
    int decimals =
        width == 0
            ? MOST_DECIMALS
            : Math.max(0, Math.min(MOST_DECIMALS, 1 - (int) Math.floor(Math.log10(width))));
    return String.format(
        Locale.ROOT,
        "%s in [%s, %s] at %s%% confidence, from %,d runs",
        rounded(value(), decimals, RoundingMode.HALF_EVEN),
        rounded(low(), decimals, RoundingMode.FLOOR),
        Double.isFinite(high()) ? rounded(high(), decimals, RoundingMode.CEILING) : "infinity",
        BigDecimal.valueOf(query.confidence())
            .movePointRight(2)
            .stripTrailingZeros()
            .toPlainString(),
        runs());
  }

  private String rounded(double number, int decimals, RoundingMode mode) {
    BigDecimal rounded = BigDecimal.valueOf(number).setScale(decimals, mode);
    return (decimals == MOST_DECIMALS && low() == value() ? rounded.stripTrailingZeros() : rounded)
        .toPlainString();
  }
}
