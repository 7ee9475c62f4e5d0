package org.mlsl.verify;

/** Groups that share nothing with the rest of a model, and that may hold it up all the same. */
final class RandomBystanders {
  static final String COMMITS_EACH_TIME_UNIT =
      "clock x initial location a invariant x <= 1 committed location b"
          + " edge a -> b when x >= 1 edge b -> a do x := 0";

  static final String COUNTS =
      "clock x int v in 0..2 = 0 initial location a invariant x <= 1 edge a -> a when v < 2 do v := v + 1";

  private RandomBystanders() {}

  /** Adds one group; {@code othersCommit} tells whether another has a committed location. */
  static void add(ModelDraft draft, boolean othersCommit) {
    switch (draft.below(8)) {
      case 0 -> timeLock(draft);
      case 1 -> zenoLoop(draft);
      case 2 -> error(draft);
      case 3, 4 -> committed(draft, othersCommit);
      case 5 ->
          new RandomController(draft, draft.below(15))
              .brief()
              .run(draft.car(100 + 100 * draft.below(50), 0), draft.car(10_000, 2));
      default -> new RandomController(draft, draft.below(30)).brief().run();
    }
  }

  private static void timeLock(ModelDraft draft) {
    draft.corners.add(Corner.TIME_LOCK_IN_BYSTANDER);
    draft.run(
        "T",
        draft.pick(
            "clock x initial location a invariant x <= 2",
            "clock x initial location a invariant x < 2 edge a -> a when x >= 2 do x := 0",
            "clock x initial location a urgent location b edge a -> b when x > 1",
            "clock x initial location a committed location b edge a -> b when x = 1"));
  }

  private static void zenoLoop(ModelDraft draft) {
    draft.corners.add(Corner.ZENO_LOOP_IN_BYSTANDER);
    draft.run(
        "Z",
        draft.pick(
            "initial location a edge a -> a",
            "clock x initial location a edge a -> a when x > 0 do x := 0",
            "clock x initial location a invariant x <= 1 edge a -> a when x >= 1 do x := 1",
            "clock x initial location a edge a -> a when x >= 1",
            // Only the variable decides whether these two loops end.
            COUNTS + " edge a -> a when v = 2 & x >= 1 do v := 0, x := 0",
            COUNTS + " edge a -> a when v = 2 & x >= 1 do v := 0",
            "initial location a committed location b edge a -> b edge b -> b"));
  }

  /** Whether the error is reached may depend on the time that the others let pass. */
  private static void error(ModelDraft draft) {
    draft.corners.add(Corner.ERROR_IN_BYSTANDER);
    draft.run(
        "E",
        "clock x int v in 0..1 = 0 initial location a%s edge a -> a when x %s do v := v + 1, x := 0"
            .formatted(
                draft.sometimes(50, " invariant x <= 1"), draft.pick(">= 0", ">= 1", "> 1")));
  }

  private static void committed(ModelDraft draft, boolean othersCommit) {
    if (othersCommit) {
      draft.corners.add(Corner.COMMITTED_ACROSS_GROUPS);
    }
    String name =
        draft.run(
            "K",
            draft.pick(
                "initial committed location a location b edge a -> b", COMMITS_EACH_TIME_UNIT));
    draft.goals.add(name + ".b");
  }
}
