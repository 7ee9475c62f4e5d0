package org.mlsl.verify;

import java.util.List;

/** Families of random models that have few regions. Each aims at some of the reductions. */
final class SmallModels {
  private SmallModels() {}

  /** One group in which anything goes: two clocks, strict bounds, channels of cars. */
  static void oneGroup(ModelDraft draft) {
    String one = draft.car(0, 0);
    String other = draft.car(2, 1 + draft.below(2));
    String variable = draft.variable();
    boolean ofCars = draft.chance(50);
    String channel = draft.channel(ofCars ? "[car]" : "");
    draft.goals.add(variable + " = 1");
    if (ofCars) {
      draft.corners.add(Corner.CHANNEL_OF_A_CAR);
    }
    boolean twoClocks = draft.chance(50);
    for (String car : List.of(one, other)) {
      RandomController controller = new RandomController(draft, draft.below(30));
      String partner = car.equals(one) ? other : one;
      controller.syncing(
          "send " + channel + (ofCars ? "[ego]" : ""),
          "receive " + channel + (ofCars ? "[" + draft.pick(partner, partner, "ego") + "]" : ""));
      if (draft.chance(50)) {
        controller.driving(true);
      } else {
        controller.reading(variable).writing(variable);
      }
      if (twoClocks) {
        controller = car.equals(one) ? controller.withTwoClocks() : controller.brief();
      }
      controller.run(car);
    }
  }

  /** A group that the queries speak of, and others that share only time and priority with it. */
  static void withBystanders(ModelDraft draft) {
    String car = draft.car(0, 1);
    RandomController controller = new RandomController(draft, draft.below(25));
    if (draft.chance(30)) {
      draft.run("K", RandomBystanders.COMMITS_EACH_TIME_UNIT);
    }
    (draft.chance(30) ? controller.driving(true) : controller).run(car);
    boolean commits = draft.toString().contains("committed");
    for (int count = 1 + draft.below(2); count > 0; count--) {
      RandomBystanders.add(draft, commits);
    }
  }

  /** A controller that counts on partners whose edges are dead once the constants are known. */
  static void withDeadPartners(ModelDraft draft) {
    draft.car(0, 0);
    String channel = draft.channel("");
    String variable = draft.variable();
    RandomController controller = new RandomController(draft, draft.below(15));
    switch (draft.below(7)) {
      case 0, 1 -> {
        controller.syncing("receive " + channel);
        deadPartner(draft, Corner.DEAD_SEND, "send " + channel);
      }
      case 2, 3 -> {
        controller.syncing("send " + channel);
        deadPartner(draft, Corner.DEAD_RECEIVE, "receive " + channel);
      }
      case 4, 5 -> {
        controller.reading(variable);
        deadPartner(draft, Corner.DEAD_WRITE, "do " + variable + " := 1");
      }
      default -> {
        controller.syncing("send " + channel, "receive " + channel);
        draft.corners.add(Corner.CHANNEL_WITHOUT_PARTNER);
      }
    }
    if (draft.chance(40)) {
      String news = draft.name("b");
      draft.line("broadcast chan " + news);
      controller.syncing("send " + news);
      String listener = draft.run("L", "initial location a location b edge a -> b receive " + news);
      draft.goals.add(listener + ".b");
      draft.corners.add(Corner.PASSIVE_INSTANCE);
    }
    (draft.chance(70) ? controller.withoutTimeOuts() : controller).run();
    if (draft.chance(50)) {
      // The queries on runs are then about another group, which the first can hold up.
      draft.goals.clear();
      draft.starts.clear();
      new RandomController(draft, 0).brief().run();
    }
  }

  private static void deadPartner(ModelDraft draft, Corner corner, String deed) {
    draft.corners.add(corner);
    draft.run(
        "D",
        "initial location a location b edge a -> %s when %s %s%s"
            .formatted(
                draft.pick("a", "b"),
                draft.pick("N > 5", "false", "N = 0"),
                deed,
                draft.sometimes(15, " edge a -> b")));
  }

  /** Two cars, mostly safe, and a monitor of them on whose alarm a third controller may count. */
  static void withMonitor(ModelDraft draft) {
    String one = draft.car(0, 0);
    String other = draft.car(2, 2);
    new RandomController(draft, draft.below(10)).driving(draft.chance(50)).brief().run(one, other);
    String channel = draft.channel("");
    String variable = draft.variable();
    String siren = "clock x initial location s" + draft.sometimes(50, " invariant x <= 1");
    String deed = "";
    switch (draft.below(4)) {
      case 0 -> {
        deed = "send " + channel;
        draft.run("S", siren + " edge s -> s receive " + channel + " do x := 0");
        draft.corners.add(Corner.MONITOR_THAT_SENDS);
      }
      case 1 -> {
        deed = "receive " + channel;
        draft.run("S", siren + " edge s -> s when x >= 1 send " + channel + " do x := 0");
        draft.corners.add(Corner.MONITOR_THAT_RECEIVES);
      }
      case 2 -> {
        deed = "do " + variable + " := 1";
        draft.run("S", siren + " edge s -> s when x >= 1 & " + variable + " = 1 do x := 0");
        draft.corners.add(Corner.MONITOR_THAT_WRITES);
      }
      default -> {}
    }
    String monitor =
        draft.run("M", "initial location ok location bad edge ok -> bad when !safe " + deed);
    draft.goals.add(monitor + ".bad");
  }

  /** Three cars in a row, each of which sees only the next. */
  static void chain(ModelDraft draft) {
    String[] cars = {draft.car(0, 0), draft.car(2, 1), draft.car(4, 2 * draft.below(2))};
    RandomController controller =
        new RandomController(draft, draft.below(15)).driving(false).brief().neverCommitted();
    if (draft.chance(30)) {
      String channel = draft.channel("");
      controller.syncing("send " + channel, "receive " + channel);
    }
    controller.run(cars);
    if (draft.chance(50)) {
      // It is answered at once, unless the chain holds time up.
      String hasty = draft.run("U", "initial urgent location a location b edge a -> b");
      draft.goals.clear();
      draft.goals.add(hasty + ".b");
      draft.starts.clear();
      draft.starts.add(hasty + ".a");
    }
  }

  /** Several controllers, each of which shares a few of the channels and variables. */
  static void tangle(ModelDraft draft) {
    draft.car(0, 0);
    List<String> channels = List.of(draft.channel(""), draft.channel(""));
    List<String> variables = List.of(draft.variable(), draft.variable());
    draft.goals.add(variables.get(0) + " = 1");
    boolean allTimed = draft.chance(50);
    int size = allTimed ? 3 : 3 + draft.below(2);
    for (int member = 0; member < size; member++) {
      RandomController controller = new RandomController(draft, draft.below(25)).brief();
      for (int ties = 1 + draft.below(2); ties > 0; ties--) {
        switch (draft.below(9)) {
          case 0, 1 -> controller.syncing("send " + draft.pick(channels));
          case 2, 3 -> controller.syncing("receive " + draft.pick(channels));
          case 4, 5 -> controller.reading(draft.pick(variables));
          case 6, 7 -> controller.writing(draft.pick(variables));
          default -> controller.careless(draft.pick(variables));
        }
      }
      controller = draft.chance(20) ? controller.withoutTimeOuts() : controller;
      (member == 0 || allTimed || draft.chance(30) ? controller : controller.untimed()).run();
    }
  }

  /** So many clocks that a directed search comes before zones. */
  static void manyClocks(ModelDraft draft) {
    String car = draft.car(0, 0);
    String variable = draft.variable();
    new RandomController(draft, draft.below(30)).withClocksInStep().writing(variable).run(car);
    new RandomController(draft, draft.below(30)).reading(variable).brief().run();
  }
}
