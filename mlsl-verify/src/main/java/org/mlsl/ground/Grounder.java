package org.mlsl.ground;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.mlsl.acta.Instance;
import org.mlsl.acta.InvariantMode;
import org.mlsl.acta.Network;
import org.mlsl.elaboration.Elaboration;
import org.mlsl.elaboration.Environment;
import org.mlsl.elaboration.Member;
import org.mlsl.elaboration.StateFormula;
import org.mlsl.evaluation.Valuation;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.query.Query;
import org.mlsl.syntax.Sorts;

/** Turns a network and a query into a problem on cells. */
public final class Grounder {
  /**
   * A ground network with the formulas of some queries.
   *
   * @param names by cell: {@code car A} for each car, then the global variables, then for each
   *     instance {@code in P} and its variables {@code P.v}, and last the stand-ins of the queries
   * @param formulas by query, its one or two formulas
   * @param clockTests by cell, the clock constraints for which cells stand
   * @param deadlocks the cells that stand for deadlock
   */
  public record Named(
      GroundNetwork network,
      List<String> names,
      List<List<Expression>> formulas,
      Map<Integer, ClockTest> clockTests,
      Set<Integer> deadlocks) {}

  final Network network;
  final Elaboration elaboration;
  final Environment globals;
  final Cells cells;
  final FormulaGrounder formulas;

  private final Map<String, Integer> channels = new HashMap<>();
  private final Map<Integer, ClockTest> clockTests = new LinkedHashMap<>();
  private int deadlockCell = Objective.NO_CELL;

  private Grounder(Network network) {
    this.network = network;
    this.elaboration = Elaboration.of(network);
    this.globals = elaboration.globals();
    this.cells = new Cells(network);
    this.formulas = new FormulaGrounder(network.snapshot(), cells);
    cells.addVariables("", globals);
  }

  /** A witness of the problem proves {@code E<>} and {@code E[]}, and refutes the other queries. */
  public static Problem ground(Network network, Query query) {
    return new Grounder(network).problem(query);
  }

  /** Grounds a network with the formulas of some queries as they are written, and keeps names. */
  public static Named named(Network network, List<Query> queries) {
    Grounder grounder = new Grounder(network);
    List<GroundAutomaton> automata = grounder.automata();
    List<List<Expression>> formulas = new ArrayList<>();
    Set<Integer> deadlocks = new HashSet<>();
    for (Query query : queries) {
      formulas.add(StateFormula.of(query, network).stream().map(grounder::expression).toList());
      deadlocks.add(grounder.deadlockCell);
    }
    deadlocks.remove(Objective.NO_CELL);
    return new Named(
        grounder.groundNetwork(automata, deadlocks),
        grounder.cells.names(),
        formulas,
        grounder.clockTests,
        deadlocks);
  }

  private Problem problem(Query query) {
    List<GroundAutomaton> automata = automata();
    Objective objective = objective(query);
    return new Problem(groundNetwork(automata, Set.of(deadlockCell)), objective);
  }

  private List<GroundAutomaton> automata() {
    List<GroundAutomaton> automata = new ArrayList<>();
    for (Instance instance : network.instances()) {
      ResourceMonitor.poll();
      automata.add(new InstanceGrounder(this, instance).automaton());
    }
    return automata;
  }

  private GroundNetwork groundNetwork(List<GroundAutomaton> automata, Set<Integer> deadlocks) {
    Set<Integer> changing = new HashSet<>(deadlocks);
    changing.addAll(clockTests.keySet());
    for (GroundAutomaton automaton : automata) {
      changing.addAll(automaton.writes());
    }
    return new GroundNetwork(
        cells.finish(changing),
        automata,
        network.snapshot().lanes(),
        network.invariants() == InvariantMode.BLOCKING);
  }

  int channel(String name) {
    return channels.computeIfAbsent(name, unused -> channels.size());
  }

  private Objective objective(Query query) {
    List<StateFormula> parts = StateFormula.of(query, network);
    Expression p = expression(parts.get(0));
    Expression always = Expression.constant(true);
    return switch (query.kind()) {
      case POSSIBLY, ALWAYS ->
          new Objective(
                  Objective.Kind.STATE,
                  always,
                  always,
                  false,
                  clockTests,
                  deadlockCell,
                  Objective.NO_CELL)
              .withGoal(query.kind() == Query.Kind.ALWAYS ? p.not() : p);
      case POSSIBLY_ALWAYS, EVENTUALLY ->
          run(
              Objective.Kind.RUN,
              always,
              query.kind() == Query.Kind.EVENTUALLY ? p.not() : p,
              query);
      case LEADS_TO -> {
        Expression notQ = expression(parts.get(1)).not();
        yield run(
            Objective.Kind.LATER_RUN, Expression.junction(true, List.of(p, notQ)), notQ, query);
      }
    };
  }

  private static Objective run(
      Objective.Kind kind, Expression start, Expression stay, Query query) {
    return new Objective(
        kind, start, stay, query.isNonzeno(), Map.of(), Objective.NO_CELL, Objective.NO_CELL);
  }

  private Expression expression(StateFormula formula) {
    Cell flag = new Cell(0, 1, 0);
    deadlockCell = formula.deadlock() ? cells.add(StateFormula.DEADLOCK, flag) : deadlockCell;
    formula
        .clocks()
        .forEach(
            (name, constraint) -> {
              Member clock = Member.of(network, constraint.clock());
              clockTests.put(
                  cells.add(name, flag),
                  new ClockTest(
                      locationCell(clock),
                      InstanceGrounder.clock(clock.instance(), clock.name()),
                      constraint.relation(),
                      constraint.bound()));
            });
    Valuation constants = Valuation.empty();
    for (Map.Entry<String, Integer> parameter : formula.parameters().entrySet()) {
      constants = constants.withLane(parameter.getKey(), parameter.getValue());
    }
    return formulas.ground(
        formulas.program(formula.formula()),
        network.snapshot().wholeRoad(),
        constants,
        new QueryNames(formula));
  }

  private int locationCell(Member member) {
    return cells.named("in " + member.instance().name());
  }

  private final class QueryNames implements FormulaGrounder.Names {
    private final StateFormula formula;
    private final Set<String> propositions;

    QueryNames(StateFormula formula) {
      this.formula = formula;
      this.propositions = Sorts.of(formula.formula()).propositions();
    }

    private boolean isLocation(String name) {
      return propositions.contains(name)
          && !name.equals(StateFormula.DEADLOCK)
          && !formula.clocks().containsKey(name);
    }

    @Override
    public boolean isOpen(String name) {
      return !network.snapshot().hasCar(name) && !formula.parameters().containsKey(name);
    }

    @Override
    public int cell(String name) {
      return isLocation(name) ? locationCell(Member.of(network, name)) : cells.named(name);
    }

    @Override
    public OptionalInt trueAt(String name) {
      if (isLocation(name)) {
        Member location = Member.of(network, name);
        return OptionalInt.of(
            elaboration.controller(location.instance()).location(location.name()));
      }
      return propositions.contains(name) ? OptionalInt.of(1) : OptionalInt.empty();
    }
  }
}
