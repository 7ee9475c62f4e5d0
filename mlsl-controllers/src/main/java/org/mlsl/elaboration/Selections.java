package org.mlsl.elaboration;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.mlsl.acta.Domain;
import org.mlsl.acta.Edge;
import org.mlsl.formula.Term;

/** Lists the ways to choose a value from each of some ranges. */
public final class Selections {
  private Selections() {}

  /** Returns each choice of values for the names that an edge selects. */
  public static List<Map<String, Integer>> of(Edge edge, Environment environment) {
    return of(edge.selections(), environment);
  }

  /** Returns each choice of values for some names. */
  public static List<Map<String, Integer>> of(
      Map<String, Domain> domains, Environment environment) {
    if (domains.isEmpty()) {
      return List.of(Map.of());
    }
    List<Map<String, Integer>> choices = new ArrayList<>();
    for (List<Integer> tuple : tuples(domains.values().stream().map(environment::range).toList())) {
      Map<String, Integer> choice = new LinkedHashMap<>();
      domains.keySet().forEach(name -> choice.put(name, tuple.get(choice.size())));
      choices.add(choice);
    }
    return choices;
  }

  /** Returns what an edge has selected as numbers and names of cars. */
  public static Map<String, Term> terms(
      Edge edge, Map<String, Integer> values, Environment environment) {
    Map<String, Term> terms = new LinkedHashMap<>();
    edge.selections()
        .forEach(
            (name, domain) ->
                terms.put(
                    name, environment.term(Objects.requireNonNull(values.get(name)), domain)));
    return terms;
  }

  static List<List<Integer>> tuples(List<Environment.Range> ranges) {
    List<List<Integer>> tuples = List.of(List.of());
    for (Environment.Range range : ranges) {
      List<List<Integer>> longer = new ArrayList<>();
      for (List<Integer> tuple : tuples) {
        for (long value = range.low(); value <= range.high(); value++) {
          List<Integer> next = new ArrayList<>(tuple);
          next.add((int) value);
          longer.add(next);
        }
      }
      tuples = longer;
    }
    return tuples;
  }
}
