package org.mlsl.elaboration;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mlsl.acta.Action;
import org.mlsl.acta.Domain;
import org.mlsl.acta.Edge;
import org.mlsl.acta.Sync;
import org.mlsl.formula.Term;

/** The names that an edge binds, and the terms that it evaluates. */
public final class EdgeNames {
  private EdgeNames() {}

  /** Returns the names that it selects, and then those that it receives. */
  public static List<String> of(Edge edge) {
    List<String> names = new ArrayList<>(edge.selections().keySet());
    received(edge).forEach(name -> names.add(name.toString()));
    return names;
  }

  /** Returns the domain of each name that it binds. */
  public static Map<String, Domain> domains(Edge edge) {
    Map<String, Domain> domains = new LinkedHashMap<>(edge.selections());
    List<Term> received = received(edge);
    for (int i = 0; i < received.size(); i++) {
      domains.put(received.get(i).toString(), edge.sync().orElseThrow().channel().values().get(i));
    }
    return domains;
  }

  private static List<Term> received(Edge edge) {
    return edge.sync().filter(sync -> !sync.sends()).map(Sync::values).orElse(List.of());
  }

  /** Returns the variable, clock or element to which an action assigns, if it does. */
  public static Optional<Term> target(Action action) {
    if (action instanceof Action.Assign assign) {
      return Optional.of(Term.variable(assign.name()));
    } else if (action instanceof Action.AssignElement assign) {
      return Optional.of(assign.element());
    }
    return action instanceof Action.AssignTruth assign
        ? Optional.of(assign.flag())
        : Optional.empty();
  }

  /** Returns the name of a variable, or of the array of an element. */
  public static String base(Term reference) {
    return (reference instanceof Term.Element element ? element.array() : reference).toString();
  }
}
