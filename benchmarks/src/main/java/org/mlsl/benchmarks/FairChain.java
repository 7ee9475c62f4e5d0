package org.mlsl.benchmarks;

import java.util.Random;

/**
 * Cars under {@code Fair}, each of which overlaps the next.
 *
 * @param irregular whether lanes and distances are seeded random ones, so that the road never
 *     repeats
 */
record FairChain(int cars, int lanes, boolean irregular) {
  FairChain(int cars, int lanes) {
    this(cars, lanes, false);
  }

  String name() {
    return "fair-" + cars + (lanes == 3 ? "-narrow" : "") + (irregular ? "-irregular" : "");
  }

  /** That a car changes lanes again and again, with something like {@code within ?} after it. */
  static String live(int car, String bound) {
    return "check true --> <re(K%d) over re(K%d)> %s\n".formatted(car, car, bound);
  }

  String model(String tasks) {
    StringBuilder text = new StringBuilder("use lane_change\nlanes " + lanes + "\n");
    Random random = new Random(1);
    int rear = 0;
    int lane = 0;
    for (int i = 0; i < cars; i++) {
      text.append("car K%d at %d size 5 reserves %d\n".formatted(i, rear, lane));
      rear += irregular ? 3 + random.nextInt(2) : 4;
      lane = irregular ? (lane + 1 + random.nextInt(lanes - 1)) % lanes : 2 - lane;
    }
    return text + "run Fair on all\n" + tasks;
  }
}
