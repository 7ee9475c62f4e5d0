package org.mlsl.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Random models with data and messages whose runs go on for a while. A location named {@code fast}
 * has such a high rate that it leaves no edge enabled for long.
 */
final class RandomRaces {
  private static final List<String> LOCATIONS = List.of("a", "b", "fast");

  private final Random random;

  /** Whether a term may lack a value. */
  private final boolean partial;

  private final List<String> numbers = new ArrayList<>();

  private RandomRaces(long seed) {
    random = new Random(seed);
    partial = random.nextInt(4) == 0;
  }

  /** A model whose two tasks are a {@code count} and a {@code max}. */
  static String model(long seed, int time) {
    return new RandomRaces(seed).model(time);
  }

  private String model(int time) {
    StringBuilder text = new StringBuilder(any("invariants blocking\n", "invariants reactive\n"));
    text.append(
        """
        lanes 2  car A at 0 size 2 reserves 0  car B at 5 size 2 reserves 1
        const K = 2  clock g  int v in 0..2 = 1  int d[3] in 0..2 = 1
        bool f = false  car o = none  int h[car] in 0..2 = 0
        chan c[3](0..2), ask(car)  broadcast chan all(0..2)
        urgent chan u[3]  urgent broadcast chan now
        """);
    text.append(controller("P")).append(controller("Q"));
    text.append("run P on all  run Q(n = 2) on A\n");
    numbers.clear();
    numbers.addAll(List.of("v", "P(B).w", "K", "d[0]", "h[A]"));
    String formula = any("f", "exists e: P(e).b", "o = B", number() + " = " + number());
    text.append("estimate E[<= %d](count: %s)\n".formatted(time, formula));
    String clock = any("g", "P(A).x / 3", "0", "-2 * g");
    return text
        + "estimate E[<= %d](max: %s + %s * %s / %s)"
            .formatted(time, clock, number(), number(), any("1", "3", "(v + 1)"));
  }

  private String controller(String name) {
    StringBuilder text =
        new StringBuilder("controller " + name + "(n = 1) { clock x  int w in 0..2 = 0\n");
    ownNumbers();
    text.append("initial location a ")
        .append(any("rate n", "", "invariant " + ceiling()))
        .append("\n")
        .append(
            any(
                "location b invariant " + ceiling(),
                "location b invariant " + ceiling() + " & " + condition(),
                "location b rate K",
                any("committed location b", "urgent location b", "location b")))
        .append("\nlocation fast rate 1000\n");
    text.append("edge b -> a do x := 0\nedge a -> fast when x >= 1 do x := 0\n");
    for (int edges = 3 + random.nextInt(4); edges > 0; edges--) {
      text.append(edge()).append("\n");
    }
    return text + "}\n";
  }

  private void ownNumbers() {
    numbers.clear();
    numbers.addAll(List.of("v", "v", "w", "n", "1", "h[ego]"));
  }

  private String edge() {
    ownNumbers();
    int source = random.nextInt(3);
    String text =
        "edge "
            + LOCATIONS.get(source)
            + " -> "
            + LOCATIONS.get((source + 1 + random.nextInt(2)) % 3);
    if (random.nextInt(3) == 0) {
      text += " select i in 0..2";
      numbers.addAll(List.of("i", "i", "i"));
    }
    String sync =
        any(
            "",
            "",
            "",
            "send c[" + number() + "](" + number() + ")",
            "receive c[" + number() + "](k)",
            any("send ask(ego)", "receive ask(who)"),
            any("send all(" + number() + ")", "receive all(k)"),
            any("send", "receive") + any(" u[" + number() + "]", " u[v]", " now"));
    if (sync.endsWith("(k)")) {
      numbers.addAll(List.of("k", "k", "k"));
    }
    boolean untimed = sync.contains(" u[") || sync.endsWith("now") || sync.equals("receive all(k)");
    String guard = any("true", condition());
    if (!untimed && random.nextInt(3) > 0) {
      guard += " & " + any("x", "g") + any(" >= ", " > ", " >= ", " = ", " <= ", " < ") + number();
    }
    String first = sync.endsWith("(who)") ? "o := who" : action();
    return text + " when " + guard + " " + sync + " do " + first + ", " + action();
  }

  private String ceiling() {
    return any("x", "x", "g") + any(" <= ", " <= ", " < ") + any("3", number() + " + 1");
  }

  private String condition() {
    return any(
        number() + any(" != ", " <= ", " >= ") + number(),
        number() + " != 0",
        "(!f | v = 1)",
        "o != ego",
        partial ? "h[o] < 2" : "(o = none | h[o] < 2)");
  }

  private String action() {
    return any(
        "x := 0",
        "x := 0",
        "g := " + any("0", "0", "K"),
        any("v", "v", "w", "h[ego]") + " := " + number(),
        "v := (v + 1) % 3",
        "d[" + number() + "] := " + number(),
        "f := " + condition());
  }

  private String number() {
    String plain = numbers.get(random.nextInt(numbers.size()));
    return switch (random.nextInt(partial ? 11 : 10)) {
      case 0, 1 -> "d[" + plain + "]";
      case 2 -> "((" + plain + " * v + 1) % 3)";
      case 10 -> any("d[" + plain + " + 1]", "(2 / (v + 1))", "(2 % v)");
      default -> plain;
    };
  }

  private String any(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
