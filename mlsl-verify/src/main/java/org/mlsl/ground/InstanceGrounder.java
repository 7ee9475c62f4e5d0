package org.mlsl.ground;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.mlsl.acta.Action;
import org.mlsl.acta.Controller;
import org.mlsl.acta.Instance;
import org.mlsl.acta.Location;
import org.mlsl.acta.Sync;
import org.mlsl.elaboration.ClockConstraint;
import org.mlsl.elaboration.Environment;
import org.mlsl.elaboration.Guard;
import org.mlsl.elaboration.PlainController;
import org.mlsl.elaboration.PlainEdge;
import org.mlsl.evaluation.Valuation;
import org.mlsl.formula.Term;
import org.mlsl.spatial.Program;
import org.mlsl.syntax.Linear;
import org.mlsl.traffic.View;
import org.mlsl.zone.Constraint;

/** Grounds one instance. */
final class InstanceGrounder implements FormulaGrounder.Names {
  private final Grounder grounder;
  private final Instance instance;
  private final PlainController plain;
  private final Environment environment;
  private final View view;
  private final Valuation constants;
  private final Map<Program, Expression> grounded = new HashMap<>();

  InstanceGrounder(Grounder grounder, Instance instance) {
    this.grounder = grounder;
    this.instance = instance;
    this.plain = grounder.elaboration.controller(instance);
    this.environment = grounder.globals.of(instance);
    this.view = instance.view(grounder.network.snapshot());
    this.constants = environment.valuation();
  }

  GroundAutomaton automaton() {
    Controller controller = instance.controller();
    int cell =
        grounder.cells.add(
            "in " + instance.name(),
            new Cell(
                0, controller.locations().size() - 1, plain.location(controller.initial().name())));
    grounder.cells.addVariables(instance.name() + ".", environment);
    List<GroundLocation> locations = new ArrayList<>();
    for (Location location : controller.locations()) {
      Guard invariant = plain.invariant(locations.size());
      locations.add(
          new GroundLocation(
              location.isUrgent(),
              location.isCommitted(),
              constraints(invariant),
              expression(invariant)));
    }
    List<GroundEdge> edges = new ArrayList<>();
    for (PlainEdge edge : plain.edges(instance)) {
      edges.add(edge(edge));
    }
    return new GroundAutomaton(cell, controller.clocks().size(), locations, edges);
  }

  private List<Constraint> constraints(Guard guard) {
    List<Constraint> constraints = new ArrayList<>();
    for (ClockConstraint test : guard.clocks()) {
      constraints.addAll(
          Constraint.of(clock(instance, test.clock()), test.relation(), test.bound()));
    }
    return constraints;
  }

  static int clock(Instance instance, String name) {
    return instance.controller().clocks().indexOf(name) + 1;
  }

  private Expression expression(Guard guard) {
    return grounded.computeIfAbsent(
        grounder.formulas.program(guard),
        program -> grounder.formulas.ground(program, view, constants, this));
  }

  private GroundEdge edge(PlainEdge edge) {
    Map<Integer, Integer> resets = new TreeMap<>();
    edge.resets().forEach((name, value) -> resets.put(clock(instance, name), value));
    Sync sync = edge.sync();
    return new GroundEdge(
        edge.source(),
        edge.target(),
        constraints(edge.guard()),
        expression(edge.guard()),
        sync == null ? GroundEdge.Role.ALONE : GroundEdge.Role.of(sync),
        sync == null ? 0 : grounder.channel(edge.channel()),
        edge.actions().stream().map(this::update).toList(),
        resets);
  }

  private Update update(Action action) {
    if (action instanceof Action.Assign assign) {
      return new Update(Update.Kind.ASSIGN, cell(assign.name()), sum(assign.value()));
    }
    int car = grounder.cells.car(instance.car().orElseThrow());
    if (action instanceof Action.Claim claim) {
      return new Update(Update.Kind.CLAIM, car, sum(claim.lane()));
    } else if (action instanceof Action.Keep keep) {
      return new Update(Update.Kind.KEEP, car, sum(keep.lane()));
    } else if (action instanceof Action.Reserve) {
      return new Update(Update.Kind.RESERVE, car, LinearSum.of(0));
    } else if (action instanceof Action.Unclaim) {
      return new Update(Update.Kind.UNCLAIM, car, LinearSum.of(0));
    }
    throw new IllegalStateException("no meaning is known for " + action);
  }

  private LinearSum sum(Term term) {
    Linear linear = Linear.of(term);
    long constant = linear.constant().intValueExact();
    List<Integer> read = new ArrayList<>();
    List<Integer> factors = new ArrayList<>();
    for (Map.Entry<Term, Integer> part : linear.coefficients().entrySet()) {
      String name = part.getKey().toString();
      if (isOpen(name)) {
        read.add(cell(name));
        factors.add(part.getValue());
      } else {
        long value =
            part.getKey().equals(Term.highestLane())
                ? view.highLane()
                : Objects.requireNonNull(environment.constants().get(name));
        constant += value * part.getValue();
      }
    }
    return new LinearSum(constant, read, factors);
  }

  @Override
  public boolean isOpen(String name) {
    return environment.variables().containsKey(name)
        || (grounder.globals.variables().containsKey(name)
            && !environment.constants().containsKey(name));
  }

  @Override
  public int cell(String name) {
    return grounder.cells.named(
        environment.variables().containsKey(name) ? instance.name() + "." + name : name);
  }

  @Override
  public OptionalInt trueAt(String name) {
    return OptionalInt.empty();
  }
}
