package org.mlsl.reference;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mlsl.acta.Action;
import org.mlsl.acta.Controller;
import org.mlsl.acta.Domain;
import org.mlsl.acta.Edge;
import org.mlsl.acta.Instance;
import org.mlsl.acta.Network;
import org.mlsl.elaboration.ClockConstraint;
import org.mlsl.elaboration.ClockRules;
import org.mlsl.elaboration.EdgeNames;
import org.mlsl.elaboration.Environment;
import org.mlsl.elaboration.Environment.Range;
import org.mlsl.elaboration.Guard;
import org.mlsl.elaboration.Member;
import org.mlsl.elaboration.QueryNames;
import org.mlsl.elaboration.StateFormula;
import org.mlsl.formula.Term;
import org.mlsl.query.Query;
import org.mlsl.syntax.Linear;
import org.mlsl.syntax.Subterms;
import org.mlsl.syntax.TermValues;
import org.mlsl.traffic.Rational;

/** The constants of a network and its queries. Nothing else here reads the notation of models. */
final class Ceilings {
  private Ceilings() {}

  /** Returns the greatest limit of each clock that is compared at all, by its full name. */
  static Map<String, Integer> of(Network network, List<Query> queries) {
    Map<String, Integer> ceilings = new TreeMap<>();
    Environment globals = Environment.globals(network);
    int greatestReset = 0;
    for (Instance instance : network.instances()) {
      Controller controller = instance.controller();
      Environment environment = globals.of(instance);
      ClockRules rules = new ClockRules(environment.visibleClocks(), controller.parameters());
      BiConsumer<Guard, Map<String, Domain>> note =
          (guard, bound) -> {
            for (ClockConstraint test : guard.clocks()) {
              ceilings.merge(
                  (environment.declares(test.clock()) ? instance + "." : "") + test.clock(),
                  greatest(
                      test.limit(),
                      name ->
                          bound.containsKey(name)
                              ? environment.range(bound.get(name))
                              : range(environment, name)),
                  Math::max);
            }
          };
      controller.locations().forEach(at -> note.accept(rules.invariant(at.invariant()), Map.of()));
      for (Edge edge : controller.edges()) {
        note.accept(rules.guard(edge), EdgeNames.domains(edge));
        for (Action action : edge.actions()) {
          greatestReset = Math.max(greatestReset, rules.reset(action).orElse(0));
        }
      }
    }
    for (Query query : queries) {
      for (StateFormula formula : StateFormula.of(query, network)) {
        for (ClockConstraint test : formula.clocks().values()) {
          ceilings.merge(
              test.clock(), greatest(test.limit(), name -> range(network, name)), Math::max);
        }
      }
      // A clock that stays beyond its ceiling is then known not to be set.
      Optional<String> measured = query.term().flatMap(term -> StateFormula.clockOf(term, network));
      if (measured.isPresent()) {
        ceilings.merge(measured.get(), greatestReset, Math::max);
      }
    }
    return ceilings;
  }

  private static Range range(Network network, String name) {
    QueryNames names = new QueryNames(network);
    Member member = names.member(name);
    return member == null
        ? range(names.globals(), name)
        : range(names.globals().of(member.instance()), member.name());
  }

  private static Range range(Environment environment, String name) {
    Environment.Declaration declaration = environment.declaration(name);
    if (declaration != null) {
      return declaration.range();
    }
    int value =
        Objects.requireNonNull(
            environment.fixed(name.equals("N") ? Term.highestLane() : Term.variable(name)));
    return new Range(value, value, value);
  }

  private static int greatest(Term limit, Function<String, Range> ranges) {
    return greatest(limit, ranges, new HashMap<>());
  }

  /** Tries every value of each variable and element. */
  private static int greatest(Term limit, Function<String, Range> ranges, Map<Term, Integer> set) {
    Term open = openLeaf(limit, set.keySet());
    if (open == null) {
      try {
        return TermValues.of(limit, leaf -> Rational.of(Objects.requireNonNull(set.get(leaf))))
            .floor()
            .intValueExact();
      } catch (TermValues.Undefined e) {
        return 0;
      }
    }
    Range range = ranges.apply(EdgeNames.base(open));
    int greatest = 0;
    for (int value = range.low(); value <= range.high(); value++) {
      set.put(open, value);
      greatest = Math.max(greatest, greatest(limit, ranges, set));
    }
    set.remove(open);
    return greatest;
  }

  private static @Nullable Term openLeaf(Term term, Set<Term> set) {
    if (term instanceof Term.Element || Linear.isPlain(term)) {
      return set.contains(term) ? null : term;
    }
    return Subterms.of(term).stream()
        .map(part -> openLeaf(part, set))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }
}
