package org.mlsl.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Model files with random controllers on clusters of cars, which share nothing but time. */
final class RandomNetworks {
  private final Random random;
  private final StringBuilder text = new StringBuilder("use lane_change\nlanes 3\nhorizon 6\n");
  private final List<String> instances = new ArrayList<>();
  private final List<String> clocked = new ArrayList<>();
  private final List<String> cars = new ArrayList<>();
  private final List<String> atoms = new ArrayList<>();

  private RandomNetworks(long seed) {
    this.random = new Random(seed);
  }

  /** Clusters of the given sizes, and one task of each kind. */
  static String model(long seed, int... clusters) {
    return new RandomNetworks(seed).write(clusters);
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String sometimes(int percent, String part) {
    return random.nextInt(100) < percent ? part : "";
  }

  private String write(int[] clusters) {
    text.append(sometimes(50, "invariants blocking\n"));
    for (int cluster = 0; cluster < clusters.length; cluster++) {
      cluster(cluster, clusters[cluster]);
    }
    text.append(sometimes(20, "run Observer1\n"));
    String clock =
        pick(clocked) + ".x " + pick("<", "<=", "=", "!=", ">=", ">") + " " + random.nextInt(4);
    for (String query :
        List.of(
            "A[] safe",
            "E<> " + state(),
            "A[] " + state(),
            "A[] !deadlock",
            "E<> deadlock & " + atom(),
            "E<> " + atom() + " & " + clock,
            "A<> " + state(),
            "E[] " + state(),
            atom() + " --> " + state(),
            "nonzeno A<> " + state(),
            "nonzeno E[] " + state(),
            "nonzeno " + atom() + " --> " + state())) {
      text.append("check ").append(query).append('\n');
    }
    return text.toString();
  }

  private String atom() {
    return sometimes(25, "!") + "(" + pick(atoms) + ")";
  }

  private String state() {
    return atom() + sometimes(45, pick(" & ", " | ") + atom());
  }

  private void cluster(int cluster, int size) {
    text.append(
        "chan h%d\nbroadcast chan b%d\nint g%d in 0..1 = 0\n".formatted(cluster, cluster, cluster));
    boolean talks = random.nextInt(3) > 0;
    boolean tame = random.nextBoolean();
    for (int member = 0; member < size; member++) {
      String car = "C" + cars.size();
      cars.add(car);
      text.append(
          "car %s at %d size 3 reserves %d\n"
              .formatted(car, 100 * cluster + 2 * member, (2 * member + cluster) % 3));
      if (member == 0 || random.nextBoolean()) {
        controller("P" + instances.size(), cluster, talks, tame);
      }
      String instance = instances.get(instances.size() - 1) + "(" + car + ")";
      text.append("run %s on %s\n".formatted(instances.get(instances.size() - 1), car));
      clocked.add(instance);
      atoms.addAll(
          List.of(instance + ".q0", instance + ".q1", instance + ".q2", "<cl(" + car + ")>"));
      if (random.nextInt(4) == 0) {
        text.append(
            "controller L%s { initial location a location b edge a -> b when g%d = 0 receive b%d }\nrun L%s on %s\n"
                .formatted(car, cluster, cluster, car, car));
        atoms.add("L" + car + "(" + car + ").b");
      }
    }
    atoms.add("g" + cluster + " = 1");
  }

  /**
   * A tame controller has a round that takes time, so that it is more often free of Zeno runs and
   * locks.
   */
  private void controller(String name, int cluster, boolean talks, boolean tame) {
    instances.add(name);
    text.append("controller ")
        .append(name)
        .append(" {\n clock x\n lane n = start\n lane l = start\n");
    for (int location = 0; location < 3; location++) {
      String kind =
          location == 0
              ? "initial " + sometimes(tame ? 0 : 5, "committed ")
              : sometimes(tame ? 5 : 25, pick("urgent ", "committed "));
      String bound = "x " + (tame ? "<=" : pick("<", "<=", "<=")) + " " + (1 + random.nextInt(2));
      String invariant =
          sometimes(
              80,
              " invariant "
                  + bound
                  + sometimes(30, location == 0 ? " & cc" : pick(" & !conflict", " & cc")));
      text.append(" %slocation q%d%s\n".formatted(kind, location, invariant));
    }
    for (int edge = 0; edge < 5; edge++) {
      if (tame && edge < 3) {
        text.append(" edge q%d -> q%d when x >= 1 do x := 0\n".formatted(edge, (edge + 1) % 3));
      } else {
        edge(edge % 3, cluster, talks, tame);
      }
    }
    text.append("}\n");
  }

  private void edge(int source, int cluster, boolean talks, boolean tame) {
    String sync =
        talks
            ? sometimes(40, pick(" send h", " receive h", " send b", " receive b") + cluster)
            : "";
    String relation = pick("<", "<=", "=", ">=", ">");
    String clock =
        sync.contains("receive b")
            ? ""
            : tame ? " & x >= 1" : sometimes(50, " & x " + relation + " " + random.nextInt(3));
    String[] manoeuvre =
        pick(
                "l = n & n < N#claim(n + 1), l := n + 1",
                "l = n & n > 0#claim(n - 1), l := n - 1",
                "l = n & n > 0#claim(n - 1), reserve, keep(n - 1), n := n - 1, l := n",
                "<cl(ego)>#unclaim, l := n",
                "true#reserve",
                "!<cl(ego)>#keep(l), n := l",
                "true#l := l",
                talks ? "true#g" + cluster + " := 1 - g" + cluster : "true#l := l",
                random.nextInt(12) == 0 ? "true#keep(l)" : "true#l := l")
            .split("#");
    String spatial =
        sometimes(
            40,
            " & " + pick("conflict", "!conflict", "<re(ego) over free>", "g" + cluster + " = 0"));
    String reset = sometimes(tame ? 100 : 60, ", x := " + (tame ? "0" : pick("0", "0", "0", "1")));
    text.append(
        " edge q%d -> q%d when %s%s%s%s do %s%s\n"
            .formatted(
                source,
                random.nextInt(3),
                manoeuvre[0],
                clock,
                spatial,
                sync,
                manoeuvre[1],
                reset));
  }
}
