package org.mlsl.product;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.mlsl.ground.Expression;
import org.mlsl.ground.GroundAutomaton;
import org.mlsl.ground.GroundEdge;
import org.mlsl.ground.GroundLocation;
import org.mlsl.ground.Problem;
import org.mlsl.ground.Update;

/** Compiles the automata of a problem for packed states. */
final class ProductCompiler {
  private final Problem problem;
  private final Field[] fields;
  private final CompiledCondition.Compiler conditions;
  private final Map<Integer, Set<Integer>> watchers = new HashMap<>();
  private final int[] users;

  ProductCompiler(Problem problem, Field[] fields, CompiledCondition.Compiler conditions) {
    this.problem = problem;
    this.fields = fields;
    this.conditions = conditions;
    this.users = new int[fields.length];
    List<GroundAutomaton> automata = problem.network().automata();
    for (int index = 0; index < automata.size(); index++) {
      for (int cell : automata.get(index).uses()) {
        users[cell]++;
      }
      for (GroundLocation location : automata.get(index).locations()) {
        for (int cell : location.invariant().reads()) {
          watchers.computeIfAbsent(cell, unused -> new TreeSet<>()).add(index);
        }
      }
    }
    for (int cell : problem.objective().reads()) {
      users[cell]++;
    }
  }

  /** {@code clocks} has, by its number in the automaton, each clock's number in the whole zone. */
  ProductLocation[] locations(int index, int[] clocks) {
    GroundAutomaton automaton = problem.network().automata().get(index);
    Set<Integer> own = automaton.writes();
    own.removeIf(cell -> cell == automaton.cell() || users[cell] > 1);
    List<Set<Integer>> dead = DeadVariables.of(automaton, own);
    List<List<ProductEdge>> leaving = new ArrayList<>();
    for (int location = 0; location < automaton.locations().size(); location++) {
      leaving.add(new ArrayList<>());
    }
    for (int number = 0; number < automaton.edges().size(); number++) {
      GroundEdge edge = automaton.edges().get(number);
      leaving
          .get(edge.source())
          .add(
              new ProductEdge(
                  index,
                  number,
                  automaton,
                  clocks,
                  fields,
                  condition(edge.guard()),
                  effects(edge),
                  fields(dead.get(edge.target())),
                  watchers(edge, index)));
    }
    ClockBounds bounds = new ClockBounds(automaton, problem.objective().clockTests().values());
    ProductLocation[] locations = new ProductLocation[leaving.size()];
    for (int number = 0; number < locations.length; number++) {
      GroundLocation location = automaton.locations().get(number);
      locations[number] =
          new ProductLocation(
              location,
              clocks,
              fields,
              condition(location.invariant()),
              location.urgentWhen().isConstant(false)
                  ? null
                  : conditions.compile(location.urgentWhen()),
              leaving.get(number),
              bounds.lower[number],
              bounds.upper[number]);
    }
    return locations;
  }

  private @Nullable CompiledCondition condition(Expression expression) {
    return expression.isConstant(true) ? null : conditions.compile(expression);
  }

  private CompiledUpdate[] effects(GroundEdge edge) {
    CompiledUpdate[] effects = new CompiledUpdate[edge.updates().size()];
    for (int i = 0; i < effects.length; i++) {
      effects[i] = new CompiledUpdate(edge.updates().get(i), fields, problem.network().lanes());
    }
    return effects;
  }

  private Field[] fields(Set<Integer> cells) {
    List<Field> found = new ArrayList<>();
    for (int cell : cells) {
      found.add(fields[cell]);
    }
    return found.toArray(new Field[0]);
  }

  private int[] watchers(GroundEdge edge, int automaton) {
    Set<Integer> others = new TreeSet<>();
    for (Update update : edge.updates()) {
      update.targets().forEach(cell -> others.addAll(watchers.getOrDefault(cell, Set.of())));
    }
    others.remove(automaton);
    return Product.toArray(others);
  }
}
