package org.mlsl.cli.command;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.mlsl.traffic.Rational;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The option {@code --timeout}. */
class TimeoutOption {
  private static final Rational MOST_SECONDS = Rational.of(1_000_000_000);

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = Seconds.class,
      description = "Answer unknown once a task has taken this long.")
  @Nullable Duration timeout;

  /** Reads {@code 30} or {@code 0.5}. */
  static final class Seconds implements picocli.CommandLine.ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      Rational seconds = new Decimal().convert(text);
      if (seconds.signum() <= 0) {
        throw new TypeConversionException("a time limit must be above 0");
      }
      return Duration.ofMillis(
          Math.max(
              1,
              seconds
                  .min(MOST_SECONDS)
                  .times(Rational.of(1000))
                  .floor()
                  .numerator()
                  .longValueExact()));
    }
  }

  /** Reads an exact number. */
  static final class Decimal implements picocli.CommandLine.ITypeConverter<Rational> {
    @Override
    public Rational convert(String text) {
      try {
        return Rational.parse(text);
      } catch (NumberFormatException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }
}
