package org.mlsl.verify;

import java.util.ArrayList;
import java.util.List;

/** Random terms and formulas over the variables that a controller or a query can see. */
final class RandomTerms {
  /** Each holds 0, 1 or 2. */
  final List<String> numbers = new ArrayList<>();

  /** Each has two elements. */
  final List<String> arrays = new ArrayList<>();

  final List<String> arraysOfCars = new ArrayList<>();
  final List<String> flags = new ArrayList<>();
  final List<String> carVariables = new ArrayList<>();
  final List<String> cars = new ArrayList<>();

  private final ModelDraft draft;
  private final int risk;

  /** In {@code risk} cases of a hundred, a choice is one that may have no value. */
  RandomTerms(ModelDraft draft, int risk) {
    this.draft = draft;
    this.risk = risk;
  }

  RandomTerms copy() {
    RandomTerms copy = new RandomTerms(draft, risk);
    copy.numbers.addAll(numbers);
    copy.arrays.addAll(arrays);
    copy.arraysOfCars.addAll(arraysOfCars);
    copy.flags.addAll(flags);
    copy.carVariables.addAll(carVariables);
    copy.cars.addAll(cars);
    return copy;
  }

  boolean risks() {
    return draft.chance(risk);
  }

  /** The parser refuses a term that has no value whatever the state. */
  private boolean risksWith(String leaf) {
    return !leaf.matches("[01K]|.*me") && risks();
  }

  /** A whole number from 0 to 2. */
  String leaf() {
    int kind = draft.below(4);
    if (kind == 0 && !flags.isEmpty()) {
      return draft.pick(flags);
    } else if (kind < 3 && !arrays.isEmpty()) {
      return element();
    } else if (kind < 3 && !arraysOfCars.isEmpty()) {
      return draft.pick(arraysOfCars) + "[" + car() + "]";
    }
    return numbers.isEmpty() ? draft.pick("0", "1", "K") : draft.pick(numbers);
  }

  String element() {
    return draft.pick(arrays) + "[" + bit() + "]";
  }

  /** A term that is 0 or 1, unless it takes a risk. */
  String bit() {
    String number =
        numbers.isEmpty()
            ? draft.pick(arrays.isEmpty() ? "1" : arrays.get(0) + "[0]")
            : draft.pick(numbers);
    return risks()
        ? draft.pick(number, number + " - 1", "1 - " + number, number + " / 2")
        : draft.pick("0", "1", number + " % 2", "(" + number + " + 1) % K");
  }

  /** A car, unless it takes a risk. */
  String car() {
    return draft.pick(!carVariables.isEmpty() && (risks() || risks()) ? carVariables : cars);
  }

  /** A whole number that is not below 0, unless it takes a risk. */
  String whole() {
    String leaf = leaf();
    return risksWith(leaf)
        ? draft.pick("%s / %s", "%s %% %s", "%s - %s", "(%s + %s) / 2").formatted(leaf(), leaf)
        : draft
            .pick("%s + 1", "%s + %s", "%s * %s + 1", "K - %s", "(2 * %s + K) / 2", "%s * K")
            .formatted(leaf(), leaf());
  }

  /** A limit for a clock, which is mostly 1 or 2 and never above 2. */
  String limit() {
    String leaf = leaf();
    return (risksWith(leaf)
            ? draft.pick("2 / %s", "%s / 2", "%s - 1")
            : draft.pick("%s", "K - %s", "1 + %s %% 2", "2 - %s %% 2"))
        .formatted(leaf);
  }

  /** Any number. */
  String term() {
    return draft
        .pick("%s", "(%s) / 2", "(%s - 3) %% 2", "(%s) * (%s - 1)", "(%s) / (%s - 3)", "1 - (%s)")
        .formatted(draft.chance(50) ? leaf() : whole(), leaf());
  }

  String atom() {
    int kind = draft.below(10);
    if (kind < 4 && !flags.isEmpty()) {
      return draft.pick(flags);
    } else if (kind < 7 && !carVariables.isEmpty()) {
      return carAtom(draft.pick(carVariables));
    } else if (kind < 5 && !arraysOfCars.isEmpty()) {
      return draft
          .pick(
              "(exists e: %s[e] = 1)",
              "(forall e: %s[e] = 0 | e = %s)", "<exists e: re(e) & %s[e] > 0>")
          .formatted(draft.pick(arraysOfCars), car());
    } else if (kind == 9 && !cars.isEmpty()) {
      return "<re(%s) & len > %s + 1>".formatted(car(), whole());
    }
    return (draft.chance(50) ? leaf() : term())
        + draft.pick(" = ", " = ", " != ", " < ", " >= ", " > ")
        + draft.pick("0", "1", "1", leaf());
  }

  private String carAtom(String variable) {
    return (risks()
            ? draft.pick("<re(%1$s)>", "!<cl(%1$s)>", "<re(%1$s) over re(%2$s)>", "(@%1$s cc)")
            : draft.pick(
                "%1$s = none",
                "%1$s = %2$s",
                "%1$s != %2$s",
                "(%1$s != none & <re(%1$s) over re(%2$s)>)",
                "(exists e: e = %1$s & e != %2$s)"))
        .formatted(variable, draft.pick(cars));
  }

  String formula() {
    return draft.chance(60)
        ? atom()
        : draft
            .pick("(!(%s))", "(%s | %s)", "(%s & %s)", "(%s -> %s)", "((%s) <-> (%s))")
            .formatted(atom(), atom());
  }
}
