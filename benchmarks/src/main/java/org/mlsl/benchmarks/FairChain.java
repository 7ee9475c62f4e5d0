package org.mlsl.benchmarks;

/** Cars under {@code Fair}, each of which overlaps the next. */
record FairChain(int cars, int lanes) {
  String name() {
    return "fair-" + cars + (lanes == 3 ? "-narrow" : "");
  }

  /** That a car changes lanes again and again, with something like {@code within ?} after it. */
  static String live(int car, String bound) {
    return "check true --> <re(K%d) over re(K%d)> %s\n".formatted(car, car, bound);
  }

  String model(String tasks) {
    StringBuilder text = new StringBuilder("use lane_change\nlanes " + lanes + "\n");
    for (int i = 0; i < cars; i++) {
      int lane = i % 2 == 1 ? 2 : 0;
      text.append("car K%d at %d size 5 reserves %d\n".formatted(i, 4 * i, lane));
    }
    return text + "run Fair on all\n" + tasks;
  }
}
