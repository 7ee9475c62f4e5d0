package org.mlsl.product;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.mlsl.zone.Bounds;
import org.mlsl.zone.Constraint;

/**
 * Works out what a transition asks of the clocks for the ceilings that depend on the state. Those
 * of the movers must hold. Where it changes that of a bystander, there are two cases: the clock is
 * within the ceiling, or else the step is dropped or leaves the clock overdue.
 */
final class VariableCeilings {
  private final Product product;
  private final Successors step;

  /** A ceiling that the step may have broken or mended, and the bit that says which. */
  private record Changed(Constraint ceiling, Field overdue) {}

  VariableCeilings(Product product, Successors step) {
    this.product = product;
    this.step = step;
  }

  /** Shows each case of the present transition; returns false if the visitor stopped. */
  boolean forEach(long[] source, BooleanSupplier visitor) {
    List<Changed> changed = new ArrayList<>();
    for (int automaton : product.variablyBounded) {
      boolean moves = step.involves(automaton);
      for (Field bit : moves ? product.overdue[automaton] : new Field[0]) {
        bit.set(step.target, 0);
      }
      CompiledBound[] bounds = product.location(step.target, automaton).variableCeilings;
      for (int i = 0; i < bounds.length; i++) {
        List<Constraint> ceilings = bounds[i].in(step.target);
        if (ceilings.isEmpty()) {
          product.overdue[automaton][i].set(step.target, 0);
        }
        for (Constraint ceiling : ceilings) {
          if (moves) {
            step.variableConstraints.addAll(beforeResets(ceiling));
          } else if (step.resetOf(ceiling.clock()) >= 0
              || !bounds[i].in(source).contains(ceiling)) {
            changed.add(new Changed(ceiling, product.overdue[automaton][i]));
          }
        }
      }
    }
    return split(changed, 0, visitor);
  }

  private boolean split(List<Changed> changed, int index, BooleanSupplier visitor) {
    if (index == changed.size()) {
      return visitor.getAsBoolean();
    }
    Changed one = changed.get(index);
    int before = step.variableConstraints.size();
    Successors.Outcome outcome = step.outcome;
    boolean goesOn = true;
    for (int broken = 0; broken < 2 && goesOn; broken++) {
      List<Constraint> needed = beforeResets(broken == 0 ? one.ceiling : one.ceiling.negation());
      if (!needed.contains(never(one.ceiling.clock()))) {
        step.variableConstraints.addAll(needed);
        one.overdue.set(step.target, broken);
        step.outcome = broken == 1 && product.blocking ? Successors.Outcome.DROPPED : outcome;
        goesOn = split(changed, index + 1, visitor);
      }
      if (goesOn) {
        step.variableConstraints.subList(before, step.variableConstraints.size()).clear();
        step.outcome = outcome;
      }
    }
    return goesOn;
  }

  /** What a constraint on the clocks after the step asks of those before it. */
  private List<Constraint> beforeResets(Constraint constraint) {
    long value = step.resetOf(constraint.clock());
    return value < 0
        ? List.of(constraint)
        : constraint.holds(value, 1) ? List.of() : List.of(never(constraint.clock()));
  }

  private static Constraint never(int clock) {
    return new Constraint(clock, 0, Bounds.strict(0));
  }
}
