package org.mlsl.elaboration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mlsl.acta.Network;
import org.mlsl.formula.Formula;
import org.mlsl.query.Query;
import org.mlsl.syntax.Sort;
import org.mlsl.syntax.Sorts;
import org.mlsl.syntax.Subformulas;
import org.mlsl.syntax.Variables;

/**
 * The formula of a query, checked against a network.
 *
 * @param formula the formula with a proposition for each clock constraint
 * @param clocks those propositions' names, each with its constraint on a clock such as {@code P.x}
 * @param parameters the values of the parameters that it mentions
 * @param deadlock whether it mentions {@code deadlock}
 */
public record StateFormula(
    Formula formula,
    Map<String, ClockConstraint> clocks,
    Map<String, Integer> parameters,
    boolean deadlock) {
  /** The name of the proposition that holds where there is no step, now or after any delay. */
  public static final String DEADLOCK = "deadlock";

  /** Checks all formulas of a query; throws {@link IllegalArgumentException} for a mistake. */
  public static List<StateFormula> of(Query query, Network network) {
    List<StateFormula> formulas = new ArrayList<>(List.of(of(query.formula(), network)));
    query.consequence().ifPresent(consequence -> formulas.add(of(consequence, network)));
    for (StateFormula formula : formulas) {
      if (query.kind().isAboutRuns() && (formula.deadlock || !formula.clocks.isEmpty())) {
        throw new IllegalArgumentException(
            "only A[] and E<> can speak of "
                + (formula.deadlock ? "deadlock" : "clocks")
                + ", and "
                + query.kind()
                + " cannot");
      }
    }
    return formulas;
  }

  /** Checks a formula; throws {@link IllegalArgumentException} for a mistake. */
  public static StateFormula of(Formula formula, Network network) {
    Sorts sorts = Sorts.of(formula);
    Set<String> clocks = new HashSet<>();
    Map<String, Integer> parameters = new HashMap<>();
    for (String name : sorts.free().keySet()) {
      if (name.equals("ego")) {
        throw new IllegalArgumentException(
            "a query reads the whole road, which has no ego: name a car with @");
      }
      boolean car = network.snapshot().hasCar(name);
      sorts.require(name, car ? Sort.CAR : Sort.NUMBER);
      if (car || network.variables().stream().anyMatch(variable -> variable.name().equals(name))) {
        continue;
      }
      Member member = Member.of(network, name);
      switch (member.kind()) {
        case CLOCK -> clocks.add(name);
        case PARAMETER ->
            parameters.put(
                name, member.instance().controller().parameters().getOrDefault(member.name(), 0));
        case LOCATION -> throw new IllegalArgumentException(name + " is a location, not a number");
        default -> {}
      }
    }
    for (String name : sorts.propositions()) {
      if (!name.equals(DEADLOCK) && Member.of(network, name).kind() != Member.Kind.LOCATION) {
        throw new IllegalArgumentException(name + " is a number, not a location");
      }
    }
    Map<String, ClockConstraint> constraints = new LinkedHashMap<>();
    Formula plain =
        clocks.isEmpty()
            ? formula
            : abstracted(formula, new ClockRules(clocks, parameters), constraints);
    return new StateFormula(
        plain, constraints, parameters, sorts.propositions().contains(DEADLOCK));
  }

  private static Formula abstracted(
      Formula formula, ClockRules rules, Map<String, ClockConstraint> constraints) {
    if (formula instanceof Formula.Comparison comparison
        && !Collections.disjoint(Variables.free(formula), rules.clocks())) {
      ClockConstraint constraint = rules.constraint(comparison);
      constraints.put(constraint.toString(), constraint);
      return new Formula.Proposition(constraint.toString());
    }
    return Subformulas.map(formula, part -> abstracted(part, rules, constraints));
  }
}
