package org.mlsl.acta;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.mlsl.elaboration.ClockRules;
import org.mlsl.formula.Formula;
import org.mlsl.formula.Term;
import org.mlsl.syntax.Sort;
import org.mlsl.syntax.Sorts;
import org.mlsl.traffic.Snapshot;

/** The names that a controller uses without declaring them, which its network must supply. */
final class OuterNames {
  private final Set<String> locals = new HashSet<>();
  private final List<Formula> uses = new ArrayList<>();
  private final Set<String> cars = new LinkedHashSet<>();
  private final Set<String> numbers = new LinkedHashSet<>();
  private boolean steers;
  private boolean sorted;

  OuterNames(Controller controller) {
    locals.addAll(controller.parameters().keySet());
    locals.addAll(controller.clocks());
    for (IntVariable variable : controller.variables()) {
      locals.add(variable.name());
      number(variable.low().plus(variable.high()).plus(variable.initial()));
    }
    controller.locations().forEach(location -> uses.add(location.invariant()));
    for (Edge edge : controller.edges()) {
      uses.add(edge.guard());
      edge.sync().flatMap(Sync::car).ifPresent(car -> uses.add(Formula.re(car)));
      for (Action action : edge.actions()) {
        if (action instanceof Action.Assign assign) {
          number(Term.variable(assign.name()));
        } else {
          steers = true;
        }
        ClockRules.termOf(action).ifPresent(this::number);
      }
    }
  }

  private void number(Term term) {
    uses.add(term.le(Term.of(0)));
  }

  /** Throws {@link IllegalArgumentException} unless each name has a meaning for the instance. */
  void check(Instance instance, Snapshot snapshot, Set<String> globals) {
    if (!sorted) {
      sort(instance, snapshot, globals);
      sorted = true;
    }
    boolean needsCar = steers || cars.contains("ego") || numbers.contains("start");
    if (needsCar && instance.car().isEmpty()) {
      throw new IllegalArgumentException(
          instance
              + " needs a car, since it "
              + (steers ? "claims or reserves lanes" : "speaks of ego or start")
              + ": run it on one");
    }
  }

  private void sort(Instance instance, Snapshot snapshot, Set<String> globals) {
    for (Formula formula : uses) {
      Sorts sorts = Sorts.of(formula);
      if (!sorts.propositions().isEmpty()) {
        throw new IllegalArgumentException(
            instance
                + " speaks of "
                + sorts.propositions().iterator().next()
                + ", which only a query can");
      }
      for (String name : sorts.free().keySet()) {
        boolean number = locals.contains(name) || globals.contains(name) || name.equals("start");
        if (!number && !name.equals("ego") && !snapshot.hasCar(name)) {
          throw new IllegalArgumentException(
              instance + " uses '" + name + "', which is no car and no variable");
        }
        sorts.require(name, number ? Sort.NUMBER : Sort.CAR);
        (number ? numbers : cars).add(name);
      }
    }
  }
}
