package org.mlsl.trace;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.mlsl.acta.Sync;
import org.mlsl.elaboration.Operand;
import org.mlsl.elaboration.PlainGuard;
import org.mlsl.formula.Formula;
import org.mlsl.syntax.TermValues;

/** Says in words what keeps an instance from an edge that leaves its location. */
final class DisabledReasons {
  private static final int MOST_WAYS = 3;

  private DisabledReasons() {}

  /** Of the ways to select for an edge, none may be part of a step whose guards hold. */
  static String of(List<Participant> ways) {
    List<String> reasons =
        ways.stream().map(DisabledReasons::of).distinct().limit(MOST_WAYS + 1).toList();
    return reasons.isEmpty()
        ? "there is nothing to select"
        : String.join("; ", reasons.subList(0, Math.min(MOST_WAYS, reasons.size())))
            + (reasons.size() > MOST_WAYS ? "; and so on" : "");
  }

  private static String of(Participant way) {
    Set<String> received = new HashSet<>(way.automaton().bound(way.index()).keySet());
    received.removeAll(way.bound().keySet());
    StateValues values = way.values();
    List<String> reasons = new ArrayList<>();
    boolean waitsForValue = false;
    for (Formula part : conjuncts(way.edge().guard())) {
      if (!Collections.disjoint(part.freeVariables(), received)) {
        waitsForValue = true;
      } else if (isFalse(part, way)) {
        StringJoiner with = new StringJoiner(", ", " with ", "").setEmptyValue("");
        for (String name : new TreeSet<>(part.freeVariables())) {
          Optional.ofNullable(values.text(name)).ifPresent(value -> with.add(name + " = " + value));
        }
        reasons.add(part + " is false" + with);
      }
    }
    if (!reasons.isEmpty()) {
      return String.join("; ", reasons);
    }
    Sync sync = way.edge().sync().orElseThrow();
    return "no other instance can "
        + (sync.sends() ? "receive " : "send ")
        + channel(way, sync)
        + " now"
        + (waitsForValue ? ", with values that the guard accepts" : "");
  }

  private static boolean isFalse(Formula part, Participant way) {
    try {
      return !new ConcreteFormula(
              PlainGuard.lowered(part, way.automaton().environment, way.bound().keySet()))
          .holds(way.values());
    } catch (TermValues.Undefined e) {
      return false;
    }
  }

  private static String channel(Participant way, Sync sync) {
    try {
      return Operand.message(
          sync.sends() ? sync.channel() : sync.channel().carrying(),
          way.operands(),
          way.automaton().environment);
    } catch (TermValues.Undefined e) {
      return sync.channel().name();
    }
  }

  private static List<Formula> conjuncts(Formula formula) {
    return formula instanceof Formula.And and
        ? Stream.concat(conjuncts(and.left()).stream(), conjuncts(and.right()).stream()).toList()
        : List.of(formula);
  }
}
