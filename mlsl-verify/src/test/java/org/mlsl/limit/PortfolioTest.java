package org.mlsl.limit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PortfolioTest {
  private static Function<ResourceMonitor, Optional<String>> method(
      String name, long work, long bytes) {
    return monitor -> {
      for (long done = 0; done < work; done += 1_000_000) {
        monitor.hold(done * bytes / work);
        monitor.count(1, 0);
        monitor.work(1_000_000);
      }
      return Optional.of(name);
    };
  }

  private static List<String> answers(
      ResourceMonitor monitor,
      boolean all,
      List<Function<ResourceMonitor, Optional<String>>> methods) {
    List<String> answers = new ArrayList<>();
    List<Portfolio.Entry<String>> entries = new ArrayList<>();
    methods.forEach(method -> entries.add(new Portfolio.Entry<>(method, entries.size(), 0)));
    new Portfolio<>(entries, monitor)
        .run(
            ending -> {
              ending.answer().ifPresent(answers::add);
              return !all && ending.answer().isPresent();
            });
    return answers;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 8})
  void theCheaperMethodAnswersAndTheOtherWorksAboutAsLong(int threads) {
    ResourceMonitor monitor = new ResourceMonitor(1000, threads);
    assertEquals(
        List.of("cheap"),
        answers(
            monitor,
            false,
            List.of(method("dear", 90_000_000_000L, 0), method("cheap", 1_000_000_000, 0))));
    assertEquals(2000, monitor.stored(), 50);
  }

  @Test
  void aMethodThatFitsAloneGetsAnotherTry() {
    assertEquals(
        Set.of("one", "other"),
        Set.copyOf(
            answers(
                new ResourceMonitor(1000, 1),
                true,
                List.of(method("one", 1_000_000_000, 990), method("other", 1_000_000_000, 50)))));
  }
}
