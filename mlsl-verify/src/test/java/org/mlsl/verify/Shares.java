package org.mlsl.verify;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import net.jqwik.api.lifecycle.Lifespan;
import net.jqwik.api.lifecycle.Store;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsCoverage;

/** A coverage check on cases that have several traits each. */
final class Shares {
  private final String cases;
  private final Map<Object, Integer> least = new LinkedHashMap<>();

  Shares(String cases) {
    this.cases = cases;
  }

  /** Demands each of the traits of so many cases in a hundred. */
  Shares atLeast(int percent, Object... traits) {
    for (Object trait : traits) {
      least.put(trait, percent);
    }
    return this;
  }

  /** Counts one case. */
  void collect(Set<?> traits) {
    Statistics.label(cases).collect(traits);
    // jqwik would otherwise keep, and run, a check for each case.
    Store<Boolean> asked = Store.getOrCreate(cases, Lifespan.PROPERTY, () -> false);
    if (!asked.get()) {
      asked.update(before -> true);
      Statistics.label(cases).coverage(this::check);
    }
  }

  private void check(StatisticsCoverage coverage) {
    least.forEach(
        (trait, percent) -> {
          Consumer<Double> enough =
              share ->
                  assertTrue(
                      share >= percent,
                      () ->
                          "%s: %.1f%% of the %s, not %d%%".formatted(trait, share, cases, percent));
          coverage
              .checkQuery((List<?> values) -> ((Set<?>) values.get(0)).contains(trait))
              .percentage(enough);
        });
  }
}
