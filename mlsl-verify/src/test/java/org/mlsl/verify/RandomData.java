package org.mlsl.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.mlsl.verify.RandomController.Deed;

/** The variables and channels that some controllers share, and what each does with them. */
final class RandomData {
  private final ModelDraft draft;
  private final RandomTerms shared;
  private final List<Messages> channels = new ArrayList<>();
  private int readers;

  /** The kinds of indexes and of values of a channel. */
  private enum Sort {
    NONE,
    BIT,
    CAR
  }

  private record Messages(String name, Sort index, Sort value) {}

  RandomData(ModelDraft draft, int risk, List<String> cars) {
    this.draft = draft;
    this.shared = new RandomTerms(draft, risk);
    shared.cars.addAll(cars);
  }

  RandomData number() {
    declareNumber(shared, draft::line);
    return this;
  }

  /** Declares a global variable of any kind. */
  RandomData variable() {
    declare(shared, draft::line);
    return this;
  }

  private void declareNumber(RandomTerms terms, Consumer<String> line) {
    String name = draft.name("v");
    line.accept("int %s in 0..%s = %s".formatted(name, "K", draft.pick("0", "1")));
    terms.numbers.add(name);
  }

  private void declare(RandomTerms terms, Consumer<String> line) {
    String name = draft.name("d");
    switch (draft.below(4)) {
      case 0 -> {
        line.accept("int %s[K] in 0..1 = 0".formatted(name));
        terms.arrays.add(name);
        draft.corners.add(Corner.ARRAY);
      }
      case 1 -> {
        line.accept("bool %s = %s".formatted(name, draft.pick("false", "true")));
        terms.flags.add(name);
        draft.corners.add(Corner.BOOLEAN);
      }
      case 2 -> {
        line.accept("car %s = %s".formatted(name, draft.pick("none", terms.cars.get(0))));
        terms.carVariables.add(name);
        draft.corners.add(Corner.CAR_VARIABLE);
      }
      default -> {
        line.accept("int %s[car] in 0..1 = 0".formatted(name));
        terms.arraysOfCars.add(name);
        draft.corners.add(Corner.ARRAY_OF_CARS);
      }
    }
  }

  /** Declares a channel. Its name starts with b for a broadcast, and goes on with u if urgent. */
  RandomData channel(int urgency) {
    boolean broadcast = draft.chance(35);
    boolean urgent = draft.chance(urgency);
    Messages channel =
        new Messages(draft.name((broadcast ? "b" : "h") + (urgent ? "u" : "")), sort(), sort());
    draft.line(
        (urgent ? "urgent " : "")
            + (broadcast ? "broadcast chan " : "chan ")
            + channel.name
            + List.of("", "[2]", "[car]").get(channel.index.ordinal())
            + List.of("", "(0..1)", "(car)").get(channel.value.ordinal()));
    channels.add(channel);
    note(urgent, Corner.URGENT_CHANNEL);
    note(channel.index != Sort.NONE, Corner.CHANNEL_ARRAY);
    note(channel.value != Sort.NONE, Corner.CHANNEL_WITH_VALUE);
    return this;
  }

  private void note(boolean has, Corner corner) {
    if (has) {
      draft.corners.add(corner);
    }
  }

  private Sort sort() {
    return draft.chance(45) ? Sort.NONE : draft.chance(65) ? Sort.BIT : Sort.CAR;
  }

  /** The shared variables, to which a controller may add its own names. */
  RandomTerms view() {
    return shared.copy();
  }

  /** Gives a controller a variable of its own, and returns what it can see. */
  RandomTerms withOwnVariable(RandomController controller, boolean number) {
    RandomTerms terms = view();
    if (number) {
      declareNumber(terms, controller::declaring);
    } else {
      declare(terms, controller::declaring);
    }
    return terms;
  }

  /** Lets a controller test what it can see, and use the channels. */
  RandomController reading(RandomController controller, RandomTerms terms) {
    controller.testing(terms.formula()).testing(terms.formula());
    readers++;
    for (int index = 0; index < channels.size(); index++) {
      // Senders and receivers take turns, or they would seldom meet.
      boolean sends = (readers + index) % 2 == 0;
      boolean both = draft.chance(25);
      if (sends || both) {
        controller.doing(sending(channels.get(index), terms));
      }
      if (!sends || both) {
        controller.doing(receiving(channels.get(index), terms));
      }
    }
    return controller;
  }

  /** Lets a controller write each variable that it can see. */
  RandomController writing(RandomController controller, RandomTerms terms) {
    RandomTerms selecting = terms.copy();
    selecting.numbers.add("i");
    for (String name : terms.numbers) {
      if (name.startsWith("v")) {
        controller.doing(assigning(name, "3", terms, ""));
        controller.doing(assigning(name, "3", selecting, "i in 0..1"));
      }
    }
    for (int count = 2 * terms.arrays.size(); count > 0; count--) {
      controller.doing(assigning(selecting.element(), "2", selecting, "i in 0..K - 1"));
    }
    for (String name : terms.flags) {
      controller.doing(new Deed("true", name + " := " + terms.formula()));
      controller.doing(new Deed("true", name + " := !" + name));
    }
    for (String name : terms.carVariables) {
      controller.doing(new Deed("c in cars", "c != " + name, "", name + " := c"));
      controller.doing(new Deed("true", name + " := " + draft.pick("none", terms.car())));
    }
    for (String name : terms.arraysOfCars) {
      controller.doing(new Deed("c in cars", "true", "", "%1$s[c] := 1 - %1$s[c]".formatted(name)));
      controller.doing(assigning(name + "[" + terms.car() + "]", "2", terms, ""));
    }
    return controller;
  }

  private Deed assigning(String target, String size, RandomTerms terms, String select) {
    String value = terms.risks() ? terms.whole() : "(" + terms.whole() + ") % " + size;
    return new Deed(select, "true", "", target + " := " + value);
  }

  private Deed sending(Messages channel, RandomTerms terms) {
    RandomTerms seen = terms.copy();
    boolean selects = draft.chance(30);
    if (selects) {
      seen.numbers.add("j");
    }
    return new Deed(
        selects ? "j in 0..1" : "",
        draft.chance(40) ? seen.atom() : "true",
        "send "
            + channel.name
            + operand("[%s]", channel.index, seen)
            + operand("(%s)", channel.value, seen),
        "");
  }

  private Deed receiving(Messages channel, RandomTerms terms) {
    RandomTerms seen = terms.copy();
    String action = "";
    if (channel.value == Sort.BIT) {
      action =
          terms.numbers.stream()
              .filter(name -> name.startsWith("v"))
              .findFirst()
              .map(name -> name + " := k")
              .orElse("");
      seen.numbers.addAll(List.of("k", "k"));
    } else if (channel.value == Sort.CAR) {
      action = terms.carVariables.isEmpty() ? "" : terms.carVariables.get(0) + " := k";
      seen.cars.addAll(List.of("k", "k"));
    }
    boolean selects = channel.index != Sort.NONE && draft.chance(50);
    return new Deed(
        !selects ? "" : channel.index == Sort.BIT ? "j in 0..1" : "j in cars",
        draft.chance(40) ? seen.atom() : "true",
        "receive "
            + channel.name
            + (selects ? "[j]" : operand("[%s]", channel.index, terms))
            + (channel.value == Sort.NONE ? "" : "(k)"),
        action);
  }

  private static String operand(String brackets, Sort sort, RandomTerms terms) {
    return sort == Sort.NONE
        ? ""
        : brackets.formatted(sort == Sort.BIT ? terms.bit() : terms.car());
  }

  /** Lets the queries speak of the shared variables, and of those that an instance has. */
  void offer(String instance, RandomTerms seen) {
    RandomTerms terms = view();
    addOwn(terms.numbers, seen.numbers, instance);
    addOwn(terms.arrays, seen.arrays, instance);
    addOwn(terms.arraysOfCars, seen.arraysOfCars, instance);
    addOwn(terms.flags, seen.flags, instance);
    addOwn(terms.carVariables, seen.carVariables, instance);
    draft.goals.add("(" + instance + ".q1 & " + terms.formula() + ")");
    draft.starts.add("(" + instance + ".q0 | " + terms.formula() + ")");
    draft.terms.add(terms.term());
    draft.limits.add(terms.limit());
  }

  private static void addOwn(List<String> names, List<String> seen, String instance) {
    seen.stream()
        .filter(name -> !names.contains(name))
        .toList()
        .forEach(name -> names.add(instance + "." + name));
  }
}
