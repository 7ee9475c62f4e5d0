package org.mlsl.verify;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** A random model while it is being written: its text, and what queries can speak of. */
final class ModelDraft {
  final Set<Corner> corners = EnumSet.noneOf(Corner.class);

  /** State formulas that are false at the start, so that no query on runs is settled there. */
  final List<String> goals = new ArrayList<>();

  /** State formulas that are true at the start. */
  final List<String> starts = new ArrayList<>();

  final List<String> clocks = new ArrayList<>();

  /** Terms without clocks, for {@code sup} and {@code inf}. */
  final List<String> terms = new ArrayList<>();

  /** Terms with which a query can compare a clock. */
  final List<String> limits = new ArrayList<>();

  private final Random random;
  private final StringBuilder text = new StringBuilder();
  private int names;

  ModelDraft(Random random) {
    this.random = random;
    boolean blocking = chance(50);
    corners.add(blocking ? Corner.BLOCKING : Corner.REACTIVE);
    line("lanes 3 horizon 6 invariants " + (blocking ? "blocking" : "reactive"));
    line("def cc = !exists c: c != ego & <re(ego) & re(c)>");
    line("def conflict = exists c: c != ego & <cl(ego) & (re(c) | cl(c))>");
    line("def safe = forall e: @e cc");
  }

  void line(String line) {
    text.append(line).append('\n');
  }

  String name(String prefix) {
    return prefix + names++;
  }

  String car(int position, int lane) {
    String car = name("C");
    line("car %s at %d size 3 reserves %d".formatted(car, position, lane));
    return car;
  }

  /** Declares a channel of either kind, whose name starts with b if it is a broadcast. */
  String channel(String suffix) {
    boolean broadcast = chance(40);
    String channel = name(broadcast ? "b" : "h");
    line((broadcast ? "broadcast chan " : "chan ") + channel + suffix);
    return channel;
  }

  String variable() {
    String variable = name("g");
    line("int " + variable + " in 0..1 = 0");
    return variable;
  }

  /** Declares a controller, runs it on no car, and returns its name. */
  String run(String prefix, String body) {
    String name = name(prefix);
    line("controller %s { %s }\nrun %s".formatted(name, body, name));
    return name;
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  boolean chance(int percent) {
    return below(100) < percent;
  }

  String sometimes(int percent, String part) {
    return chance(percent) ? part : "";
  }

  String pick(String... choices) {
    return pick(List.of(choices));
  }

  String pick(List<String> choices) {
    return choices.get(below(choices.size()));
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
