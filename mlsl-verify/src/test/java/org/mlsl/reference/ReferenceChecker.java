package org.mlsl.reference;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.mlsl.acta.Network;
import org.mlsl.elaboration.StateFormula;
import org.mlsl.formula.Formula;
import org.mlsl.query.Query;
import org.mlsl.reference.RegionGraph.Vertex;
import org.mlsl.syntax.Subformulas;
import org.mlsl.trace.State;

/**
 * Decides queries on the region graph, by the definitions in docs/semantics.md. It takes its steps
 * from the concrete semantics and shares no code with the engines.
 */
public final class ReferenceChecker {
  /**
   * The answer to a query, from the runs that have no modelling error.
   *
   * @param holds whether the query is true
   * @param witnessed whether a run shows that
   * @param leastBound the T of a true {@code within ?}
   * @param meetsError whether a search that finds no witness must come upon a modelling error
   */
  public record Decision(
      boolean holds, boolean witnessed, OptionalInt leastBound, boolean meetsError) {}

  private final Network network;
  private final List<Query> queries;
  private final RegionGraph graph;
  private final Set<Vertex> all;
  private final Vertex initial;

  private ReferenceChecker(Network network, List<Query> queries, RegionGraph graph) {
    this.network = network;
    this.queries = queries;
    this.graph = graph;
    this.all = new HashSet<>(graph.vertices);
    this.initial = graph.vertices.get(0);
  }

  /**
   * Returns a checker for these queries, or nothing if it would need more regions than the limit.
   *
   * @throws org.mlsl.trace.ModellingException if the initial state breaks an invariant
   */
  public static Optional<ReferenceChecker> of(Network network, List<Query> queries, int limit) {
    RegionGraph graph = new RegionGraph(network, Ceilings.of(network, queries));
    return graph.explore(limit)
        ? Optional.of(new ReferenceChecker(network, queries, graph))
        : Optional.empty();
  }

  /** Tells whether some run reaches a modelling error. */
  public boolean reachesError() {
    return hasError(all);
  }

  /** Decides one of the queries that it was made for. */
  public Decision decide(Query query) {
    if (!queries.contains(query)) {
      throw new IllegalArgumentException("the regions may be too coarse for " + query);
    }
    Formula p = query.formula();
    return switch (query.kind()) {
      case SUPREMUM, INFIMUM -> throw new IllegalArgumentException("no verdict: " + query);
      case POSSIBLY -> someState(p, true);
      case ALWAYS -> someState(new Formula.Not(p), false);
      case POSSIBLY_ALWAYS -> someRun(query, p, true);
      case EVENTUALLY -> someRun(query, new Formula.Not(p), false);
      case LEADS_TO -> leadsTo(query);
    };
  }

  private Decision someState(Formula p, boolean wanted) {
    boolean found = !where(p).isEmpty();
    return new Decision(found == wanted, found, OptionalInt.empty(), reachesError());
  }

  private Decision someRun(Query query, Formula p, boolean wanted) {
    Set<Vertex> stay = MaximalRuns.closure(List.of(initial), v -> v.successors, where(p));
    boolean found = runs(query, stay).contains(initial);
    return new Decision(found == wanted, found, OptionalInt.empty(), hasError(stay));
  }

  private Decision leadsTo(Query query) {
    Set<Vertex> asked = where(query.formula());
    Set<Vertex> unanswered = where(new Formula.Not(query.consequence().orElseThrow()));
    boolean holds = Collections.disjoint(asked, runs(query, unanswered));
    OptionalInt least = OptionalInt.empty();
    if (holds && query.asksLeastBound()) {
      least = OptionalInt.of(worstWait(query, asked, unanswered));
    } else if (holds && query.timeBound().isPresent()) {
      holds = worstWait(query, asked, unanswered) <= query.timeBound().getAsInt();
    }
    return new Decision(holds, !holds, least, reachesError());
  }

  private int worstWait(Query query, Set<Vertex> asked, Set<Vertex> unanswered) {
    Set<Vertex> stay = new HashSet<>(unanswered);
    if (query.isNonzeno()) {
      stay.retainAll(runs(query, all));
    }
    // A wait that could have begun a step earlier is not the worst.
    Predicate<Vertex> waits = vertex -> asked.contains(vertex) && stay.contains(vertex);
    List<Vertex> starts =
        graph.vertices.stream()
            .filter(waits)
            .filter(v -> v.equals(initial) || !v.predecessors.stream().allMatch(waits))
            .toList();
    return WorstWait.of(graph, starts, stay);
  }

  private Set<Vertex> runs(Query query, Set<Vertex> stay) {
    return query.isNonzeno() ? MaximalRuns.divergent(stay, graph.regions) : MaximalRuns.any(stay);
  }

  private static boolean hasError(Set<Vertex> vertices) {
    return vertices.stream().anyMatch(vertex -> vertex.faulty);
  }

  private Set<Vertex> where(Formula formula) {
    Predicate<Vertex> moving = test(withDeadlock(formula, false));
    Predicate<Vertex> stuck = test(withDeadlock(formula, true));
    return graph.vertices.stream()
        .filter(vertex -> (vertex.isDeadlock() ? stuck : moving).test(vertex))
        .collect(Collectors.toSet());
  }

  private Predicate<Vertex> test(Formula formula) {
    Predicate<State> test = graph.semantics.test(formula);
    if (!StateFormula.of(formula, network).clocks().isEmpty()) {
      return vertex -> test.test(vertex.state);
    }
    Map<Integer, Boolean> known = new HashMap<>();
    return vertex -> known.computeIfAbsent(vertex.discrete, key -> test.test(vertex.state));
  }

  private static Formula withDeadlock(Formula formula, boolean value) {
    return formula.equals(Query.DEADLOCK)
        ? Formula.truth(value)
        : Subformulas.map(formula, part -> withDeadlock(part, value));
  }
}
