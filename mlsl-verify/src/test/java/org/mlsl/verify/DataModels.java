package org.mlsl.verify;

import java.util.ArrayList;
import java.util.List;
import org.mlsl.model.Model;
import org.mlsl.trace.ModellingException;
import org.mlsl.trace.Semantics;

/** Families of random models with data and messages, which have few regions. */
final class DataModels {
  private final ModelDraft draft;
  private final List<String> cars = new ArrayList<>();
  private final int risk;

  private DataModels(ModelDraft draft) {
    this.draft = draft;
    this.risk = draft.chance(50) ? 10 + draft.below(50) : 0;
    if (risk > 0) {
      draft.corners.add(Corner.PARTIAL_TERMS);
    }
    draft.line("const K = 2");
    cars.addAll(List.of(draft.car(0, 0), draft.car(2, 1)));
  }

  /** Tells whether the initial state keeps the invariants, which random limits may not let it. */
  static boolean starts(Model model) {
    try {
      return !Semantics.of(model.network()).initial().hasBrokenInvariant();
    } catch (ModellingException e) {
      return false;
    }
  }

  /** Two instances of one controller, on cars or under names, with variables of all kinds. */
  static void withData(ModelDraft draft) {
    DataModels model = new DataModels(draft);
    RandomData data = model.data().variable();
    RandomController controller = model.controller();
    boolean own = draft.chance(40);
    if (!own && draft.chance(60)) {
      data.number();
    }
    RandomTerms terms = own ? data.withOwnVariable(controller, draft.chance(30)) : data.view();
    boolean named = draft.chance(40);
    (named ? terms.numbers : terms.cars).add(named ? "me" : "ego");
    data.writing(data.reading(controller, terms), terms);
    List<String> instances =
        named ? controller.runNamed() : controller.run(model.cars.toArray(String[]::new));
    instances.forEach(instance -> data.offer(instance, terms));
    draft.corners.add(named ? Corner.NAMED_INSTANCES : Corner.QUANTIFIED_INSTANCES);
    if (!named) {
      model.quantify(instances.get(0), terms);
    }
  }

  private void quantify(String instance, RandomTerms terms) {
    String name = instance.substring(0, instance.indexOf('('));
    draft.goals.add("(exists c, e: c != e & %1$s(c).q1 & !%1$s(e).q0)".formatted(name));
    draft.starts.add("(forall c: %s(c).q0 | c = %s)".formatted(name, cars.get(0)));
    RandomTerms members = new RandomTerms(draft, risk);
    members.cars.addAll(cars);
    members.cars.add("c");
    String text = draft.toString();
    String body = text.substring(text.indexOf("controller " + name));
    terms.numbers.stream()
        .filter(number -> body.contains("int " + number))
        .forEach(number -> members.numbers.add(name + "(c)." + number));
    terms.flags.stream()
        .filter(flag -> body.contains("bool " + flag))
        .forEach(flag -> members.flags.add(name + "(c)." + flag));
    draft.goals.add("(exists c: %s(c).q1 & %s)".formatted(name, members.formula()));
  }

  /** Controllers that share a clock, and variables with which they compare their clocks. */
  static void withDataOnClocks(ModelDraft draft) {
    DataModels model = new DataModels(draft);
    RandomData data = model.data().number();
    if (draft.chance(25)) {
      data.variable();
    }
    if (draft.chance(35)) {
      data.channel(25);
    }
    model.group(data, 2 + draft.below(5) / 4, draft.chance(70) ? model.clock() : "", true, 75);
  }

  /** One controller, and a global clock that it may set on a few edges. Returns that clock. */
  static String withASeldomSetClock(ModelDraft draft) {
    DataModels model = new DataModels(draft);
    String clock = model.clock();
    RandomData data = model.data().number();
    RandomController controller = data.reading(model.controller(), data.view());
    data.writing(controller, data.view());
    model.limit(controller, data.view(), 30);
    if (draft.chance(60)) {
      controller.doing(new RandomController.Deed("true", clock + " := " + draft.below(2)));
    }
    if (draft.chance(30)) {
      controller.onGlobalClock(clock, false);
    }
    data.offer(controller.run().get(0), data.view());
    return clock;
  }

  /** Two or three controllers on channels of all kinds. */
  static void withMessages(ModelDraft draft) {
    DataModels model = new DataModels(draft);
    RandomData data = model.data().channel(50);
    if (draft.chance(40)) {
      data.channel(50);
    }
    if (draft.chance(70)) {
      data.number();
    } else {
      data.variable();
    }
    model.group(data, 2 + draft.below(2), "", false, 30);
  }

  /** Groups that share only time, and perhaps a clock that nobody sets. */
  static void inSeveralGroups(ModelDraft draft) {
    DataModels model = new DataModels(draft);
    String clock = draft.chance(50) ? model.clock() : "";
    model.group(draft.chance(50) ? model.data().number() : model.data(), 1, clock, false, 50);
    List<String> goals = List.copyOf(draft.goals);
    List<String> starts = List.copyOf(draft.starts);
    if (draft.chance(60)) {
      model.group(model.data().channel(70), 2, clock, false, 0);
    } else {
      model.group(model.data().number(), 1 + draft.below(2), clock, false, 70);
    }
    if (draft.chance(60)) {
      draft.goals.retainAll(goals);
      draft.starts.retainAll(starts);
    }
  }

  /** Three controllers in a row, each of which writes a variable that the next one reads. */
  static void chain(ModelDraft draft) {
    DataModels model = new DataModels(draft);
    String clock = draft.chance(25) ? model.clock() : "";
    RandomData before = model.data();
    for (int member = 0; member < 3; member++) {
      RandomData data =
          member == 2
              ? model.data()
              : member == 0 ? model.data().number() : model.data().variable();
      RandomController controller =
          new RandomController(draft, draft.below(12)).brief().neverCommitted();
      data.writing(before.reading(controller, before.view()), data.view());
      model.limit(controller, (draft.chance(80) ? data : before).view(), 40);
      if (!clock.isEmpty() && draft.chance(50)) {
        controller.onGlobalClock(clock, member == 0);
      }
      data.offer((member == 2 ? controller.untimed() : controller).run().get(0), data.view());
      before = data;
    }
  }

  private RandomData data() {
    return new RandomData(draft, risk, cars);
  }

  private RandomController controller() {
    return new RandomController(draft, draft.below(30)).brief().eager();
  }

  private String clock() {
    String clock = draft.name("now");
    draft.line("clock " + clock);
    draft.clocks.add(clock);
    return clock;
  }

  private void limit(RandomController controller, RandomTerms terms, int percent) {
    if (draft.chance(percent)) {
      controller.limitedBy(terms.limit()).limitedBy(terms.limit());
      draft.corners.add(Corner.VARIABLE_LIMIT);
    }
  }

  /** Runs some controllers on the same data, and on a global clock unless its name is empty. */
  private void group(RandomData data, int size, String clock, boolean maySet, int limits) {
    boolean isSet = maySet && draft.chance(70);
    for (int member = 0; member < size; member++) {
      RandomController controller = data.reading(controller(), data.view());
      if (member == 0 || draft.chance(50)) {
        data.writing(controller, data.view());
      }
      limit(controller, data.view(), limits);
      if (!clock.isEmpty() && draft.chance(80)) {
        controller.onGlobalClock(clock, isSet && draft.chance(60));
        draft.corners.add(isSet ? Corner.SET_GLOBAL_CLOCK : Corner.UNSET_GLOBAL_CLOCK);
      }
      if (member > 0 && draft.chance(clock.isEmpty() && size < 3 ? 25 : 65)) {
        controller.untimed();
      }
      controller = draft.chance(20) ? controller.withoutTimeOuts() : controller;
      data.offer(controller.run().get(0), data.view());
    }
  }
}
