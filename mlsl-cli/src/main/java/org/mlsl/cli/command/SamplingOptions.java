package org.mlsl.cli.command;

import org.jspecify.annotations.Nullable;
import org.mlsl.cli.terminal.Terminal;
import org.mlsl.input.InputException;
import org.mlsl.query.StatisticalQuery;
import org.mlsl.traffic.Rational;
import picocli.CommandLine.Option;

/** The flags that replace what an estimate says of its sample. */
final class SamplingOptions {
  @Option(
      names = "--confidence",
      paramLabel = "C",
      converter = TimeoutOption.Decimal.class,
      description = "The confidence of each interval (default: 0.95).")
  @Nullable Rational confidence;

  @Option(
      names = "--width",
      paramLabel = "W",
      converter = TimeoutOption.Decimal.class,
      description = "Take enough runs for an interval at most this wide.")
  @Nullable Rational width;

  @Option(names = "--runs", paramLabel = "N", description = "Take so many runs (default: 10000).")
  @Nullable Integer runs;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The same seed gives the same figures (default: 0).")
  @Nullable Long seed;

  /** Throws {@link InputException} if a flag has a bad value. */
  StatisticalQuery apply(StatisticalQuery query) {
    if (width != null && runs != null) {
      throw Terminal.mistake(
          "give --runs or --width, not both: the width decides the number of runs");
    }
    try {
      StatisticalQuery changed =
          confidence == null ? query : query.withConfidence(confidence.doubleValue());
      changed = width == null ? changed : changed.withWidth(width.doubleValue());
      changed = runs == null ? changed : changed.withRuns(runs);
      return seed == null ? changed : changed.withSeed(seed);
    } catch (IllegalArgumentException e) {
      throw Terminal.mistake(String.valueOf(e.getMessage()));
    }
  }
}
