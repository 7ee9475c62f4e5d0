package org.mlsl.prover.system;

import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import org.mlsl.acta.Domain;
import org.mlsl.acta.Edge;
import org.mlsl.arithmetic.SmtFormula;
import org.mlsl.arithmetic.Sum;

/**
 * What the names that an edge selects and receives stand for.
 *
 * @param cars the index of each car, which is thus one of the symbolic cars
 * @param legal that each selected value lies in its domain
 */
record EdgeValues(Map<String, Integer> cars, Map<String, Sum> numbers, SmtFormula legal) {
  static final EdgeValues NONE = new EdgeValues(Map.of(), Map.of(), SmtFormula.TRUE);

  /** Selects any numbers, and the next of the given cars. */
  static EdgeValues selected(
      ParameterisedSystem system,
      Configuration state,
      int car,
      Edge edge,
      Iterator<Integer> named) {
    Map<String, Integer> cars = new HashMap<>();
    Map<String, Sum> numbers = new HashMap<>();
    SmtFormula legal = SmtFormula.TRUE;
    for (Map.Entry<String, Domain> selection : edge.selections().entrySet()) {
      if (selection.getValue().isCars()) {
        int chosen = named.next();
        cars.put(selection.getKey(), chosen);
        legal = legal.and(state.process(chosen).car().present());
      } else {
        Sum chosen = system.fresh(true);
        numbers.put(selection.getKey(), chosen);
        legal = legal.and(liesIn(chosen, selection.getValue(), system.numbers(state, car)));
      }
    }
    return new EdgeValues(cars, numbers, legal);
  }

  /** Says that a whole number lies in a range, or that a car is not none. */
  static SmtFormula liesIn(Sum value, Domain domain, Map<String, Sum> numbers) {
    return domain.isCars()
        ? Sum.ZERO.lt(value)
        : value.within(
            ParameterisedSystem.value(domain.bounds().get(0), numbers),
            ParameterisedSystem.value(domain.bounds().get(1), numbers));
  }
}
