package org.mlsl.reference;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.mlsl.acta.Controller;
import org.mlsl.acta.Instance;
import org.mlsl.acta.Network;
import org.mlsl.elaboration.ClockRules;
import org.mlsl.elaboration.StateFormula;
import org.mlsl.query.Query;

/** The constants of a network and its queries. Nothing else here reads the notation of models. */
final class Ceilings {
  private Ceilings() {}

  /** Returns the greatest constant of each clock that is compared at all, by its full name. */
  static Map<String, Integer> of(Network network, List<Query> queries) {
    Map<String, Integer> ceilings = new TreeMap<>();
    for (Instance instance : network.instances()) {
      Controller controller = instance.controller();
      ClockRules rules = ClockRules.of(controller);
      Stream.concat(
              controller.edges().stream().map(rules::guard),
              controller.locations().stream().map(place -> rules.invariant(place.invariant())))
          .flatMap(guard -> guard.clocks().stream())
          .forEach(test -> ceilings.merge(instance + "." + test.clock(), test.bound(), Math::max));
    }
    queries.stream()
        .flatMap(query -> StateFormula.of(query, network).stream())
        .flatMap(formula -> formula.clocks().values().stream())
        .forEach(test -> ceilings.merge(test.clock(), test.bound(), Math::max));
    return ceilings;
  }
}
