package org.mlsl.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.statistics.StatisticsReport;
import org.mlsl.model.Model;
import org.mlsl.query.Verdict;

/**
 * On random roads with lorries, a car under {@code Rounds} is live just if it is in no staircase.
 */
@AddLifecycleHook(LongerRuns.class)
@StatisticsReport(onFailureOnly = true)
class RoundsProperties {
  private static final ModelChecker CHECKER = ModelChecker.create();

  private record Place(int rear, int size, int lane) {
    boolean overlaps(Place other) {
      return rear < other.rear + other.size && other.rear < rear + size;
    }
  }

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  @Property(seed = "1", tries = 20, shrinking = ShrinkingMode.OFF)
  @Tag("slow")
  void onlyAStaircaseKeepsACarFromMoving(@ForAll("seeds") long seed) {
    Random random = new Random(seed);
    int lanes = 1 + random.nextInt(4);
    List<Place> cars = new ArrayList<>();
    StringBuilder text = new StringBuilder("use rounds lanes " + lanes + "\n");
    for (int attempt = 0; attempt < 12 && cars.size() < 5; attempt++) {
      Place car =
          new Place(random.nextInt(14), random.nextInt(4) == 0 ? 12 : 4, random.nextInt(lanes));
      if (cars.stream().noneMatch(other -> other.lane == car.lane && other.overlaps(car))) {
        text.append(
            "car C%d at %d size %d reserves %d%n"
                .formatted(cars.size(), car.rear, car.size, car.lane));
        cars.add(car);
      }
    }
    text.append(
        "invariants %s run Rounds(t_lc = %d, t_w = %d, t_idle = %d) on all%n"
            .formatted(
                random.nextBoolean() ? "blocking" : "reactive",
                1 + random.nextInt(3),
                1 + random.nextInt(2),
                1 + random.nextInt(2)));
    Model model = Model.parse(text.toString());
    assertVerdict(true, model, "A[] safe & !deadlock", text);
    for (int index = 0; index < cars.size(); index++) {
      Place car = cars.get(index);
      boolean stuck = steps(cars, car, 1) + 1 + steps(cars, car, -1) == lanes;
      assertVerdict(!stuck, model, "true --> <re(C%d) over re(C%1$d)>".formatted(index), text);
      new Shares("cars").atLeast(20, true, false).collect(Set.of(stuck));
    }
  }

  /** The most cars that follow this one upwards or downwards, each overlapping the one before. */
  private static int steps(List<Place> cars, Place from, int direction) {
    return cars.stream()
        .filter(next -> next.overlaps(from) && Integer.signum(next.lane - from.lane) == direction)
        .mapToInt(next -> 1 + steps(cars, next, direction))
        .max()
        .orElse(0);
  }

  private static void assertVerdict(boolean holds, Model model, String query, CharSequence text) {
    assertEquals(
        Verdict.of(holds),
        CHECKER.check(model.network(), model.query(query)).verdict(),
        text + query);
  }
}
