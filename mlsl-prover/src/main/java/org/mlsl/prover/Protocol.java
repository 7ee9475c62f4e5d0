package org.mlsl.prover;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mlsl.acta.Action;
import org.mlsl.acta.Controller;
import org.mlsl.acta.Edge;
import org.mlsl.acta.IntVariable;
import org.mlsl.acta.Location;
import org.mlsl.acta.Sync;
import org.mlsl.arithmetic.Constraint;
import org.mlsl.arithmetic.Sum;
import org.mlsl.arithmetic.Symbol;
import org.mlsl.elaboration.ClockConstraint;
import org.mlsl.elaboration.ClockRules;
import org.mlsl.elaboration.Guard;
import org.mlsl.formula.Formula;
import org.mlsl.formula.Term;
import org.mlsl.syntax.Linear;
import org.mlsl.syntax.Subformulas;
import org.mlsl.syntax.Variables;

/** A controller on every car, and a property of the road, as constraints on configurations. */
final class Protocol {
  final Setting setting;
  final Controller controller;
  final Formula property;
  final List<Location> locations;

  /** The global variables that the controller or the property uses. */
  final List<IntVariable> globals;

  /** The names that are neither declared nor ego, and so are those of particular cars. */
  final Set<String> namedCars = new TreeSet<>();

  private final Set<String> names = new HashSet<>();
  private final AtomicInteger symbols = new AtomicInteger();

  Protocol(Setting setting, Controller controller, Formula property) {
    this.setting = setting;
    this.controller = controller;
    this.property = property;
    this.locations = controller.locations();
    if (property.freeVariables().contains("ego")) {
      throw new IllegalArgumentException(
          "the property is read on the whole road, which has no ego: name a car with @");
    }
    for (Formula condition : conditions()) {
      names.addAll(condition.freeVariables());
      namedCars.addAll(FreeNames.carsIn(condition, this::isNumber));
    }
    Set<String> computed = new TreeSet<>();
    for (Edge edge : controller.edges()) {
      edge.sync().flatMap(Sync::car).ifPresent(namedCars::add);
      for (Action action : edge.actions()) {
        ClockRules.termOf(action).ifPresent(term -> computed.addAll(Variables.of(term)));
        if (action instanceof Action.Assign assign) {
          computed.add(assign.name());
        }
      }
    }
    for (String name : computed) {
      if (!isNumber(name)) {
        throw FreeNames.undeclared(name);
      }
    }
    controller.variables().forEach(variable -> names.addAll(Variables.of(variable.initial())));
    names.addAll(computed);
    names.addAll(property.freeVariables());
    namedCars.remove("ego");
    namedCars.addAll(FreeNames.carsIn(property, setting::declares));
    Deque<IntVariable> used = new ArrayDeque<>();
    for (int i = setting.variables().size() - 1; i >= 0; i--) {
      IntVariable variable = setting.variables().get(i);
      if (names.contains(variable.name())) {
        used.push(variable);
        names.addAll(Variables.of(variable.initial()));
      }
    }
    this.globals = List.copyOf(used);
  }

  private boolean isNumber(String name) {
    return name.equals("start")
        || setting.declares(name)
        || controller.parameters().containsKey(name)
        || controller.clocks().contains(name)
        || controller.variables().stream().anyMatch(variable -> variable.name().equals(name));
  }

  /** Returns every guard and invariant. */
  List<Formula> conditions() {
    return Stream.concat(
            controller.edges().stream().map(Edge::guard),
            locations.stream().map(Location::invariant))
        .toList();
  }

  boolean uses(String name) {
    return names.contains(name);
  }

  String carName(int index) {
    return Scenario.carName(index, names);
  }

  int index(String location) {
    return locations.stream().map(Location::name).toList().indexOf(location);
  }

  Sum fresh(boolean whole) {
    return Sum.of(new Symbol("value" + symbols.incrementAndGet(), whole, -1));
  }

  static Constraint inRange(Sum value, IntVariable variable, Map<String, Sum> numbers) {
    return value.within(value(variable.low(), numbers), value(variable.high(), numbers));
  }

  static Sum value(Term term, Map<String, Sum> numbers) {
    return Encoder.value(term, part -> numbers.get(part.toString()));
  }

  /** Returns the numbers that a car's controller can name. */
  Map<String, Sum> numbers(Configuration configuration, int car) {
    Map<String, Sum> numbers = new HashMap<>(configuration.globals());
    controller.parameters().forEach((name, value) -> numbers.put(name, Sum.of(value)));
    numbers.putAll(configuration.agent(car).values());
    return numbers;
  }

  /** Returns any state of some cars, of which the first few are sure to be on the road. */
  Configuration any(int count, int certain) {
    Map<String, Sum> shared = new LinkedHashMap<>();
    globals.forEach(
        variable -> shared.put(variable.name(), Sum.whole("global " + variable.name())));
    List<Agent> agents = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      String prefix = i + ".";
      Map<String, Sum> values = new LinkedHashMap<>(Map.of("start", Sum.whole(prefix + "start")));
      controller.variables().forEach(v -> values.put(v.name(), Sum.whole(prefix + v.name())));
      controller.clocks().forEach(clock -> values.put(clock, Sum.real(prefix + clock)));
      Constraint present = i < certain ? Constraint.TRUE : Sum.of(i).lt(Sum.whole("cars"));
      agents.add(new Agent(SymbolicCar.of(i, setting, present), Sum.whole("location" + i), values));
    }
    return new Configuration(agents, shared);
  }

  /** Returns the start, in which only places, lengths and lanes are unknown. */
  Configuration initial(int count, int certain) {
    Configuration state = any(count, certain);
    for (IntVariable variable : globals) {
      state = state.with(variable.name(), value(variable.initial(), state.globals()));
    }
    for (int i = 0; i < count; i++) {
      SymbolicCar car = state.agent(i).car();
      Agent agent =
          new Agent(car, Sum.of(index(controller.initial().name())), Map.of("start", car.lane()))
              .withLanes(car.lane(), car.lane(), car.lane());
      for (IntVariable variable : controller.variables()) {
        agent =
            agent.with(
                variable.name(), value(variable.initial(), numbers(state.with(i, agent), i)));
      }
      for (String clock : controller.clocks()) {
        agent = agent.with(clock, Sum.ZERO);
      }
      state = state.with(i, agent);
    }
    return state;
  }

  /** Says that the cars are legal, and no longer than the horizon. */
  Constraint hasLegalCars(Configuration state) {
    return state.each(
        i -> {
          SymbolicCar car = state.agent(i).car();
          return car.isLegal().and(car.end().le(car.position().plus(Sum.of(setting.horizon()))));
        });
  }

  Constraint hasLegalValues(Configuration state) {
    List<Constraint> parts = new ArrayList<>();
    globals.forEach(
        v -> parts.add(inRange(value(Term.variable(v.name()), state.globals()), v, Map.of())));
    parts.add(
        state.each(
            i -> {
              Agent agent = state.agent(i);
              List<Constraint> own = new ArrayList<>();
              own.add(agent.location().within(Sum.ZERO, Sum.of(locations.size() - 1)));
              own.add(agent.value("start").within(Sum.ZERO, SymbolicCar.N));
              controller.clocks().forEach(clock -> own.add(Sum.ZERO.le(agent.value(clock))));
              for (IntVariable variable : controller.variables()) {
                own.add(inRange(agent.value(variable.name()), variable, numbers(state, i)));
              }
              return Constraint.all(own);
            }));
    return Constraint.all(parts);
  }

  /** Reads a formula in a car's standard view. */
  Constraint reads(
      Configuration state, int car, Formula formula, boolean positive, Scope.Others others) {
    return new Encoder(state.cars(), numbers(state, car), symbols)
        .encode(formula, positive, standardView(state, car, others));
  }

  /** Reads a formula as if there were no other cars. Unlike the others, this may be negated. */
  Constraint readsAlone(Configuration state, Formula formula) {
    return new Encoder(state.cars(), numbers(state, 0), symbols)
        .encode(formula, true, standardView(state, 0, Scope.Others.NONE).deeper());
  }

  private Scope standardView(Configuration state, int car, Scope.Others others) {
    Sum position = state.agent(car).car().position();
    Sum horizon = Sum.of(setting.horizon());
    return Scope.allLanes(
        position.minus(horizon), position.plus(horizon), Map.of("ego", car), others);
  }

  /** Says that the invariant of a car's location holds, or at least its bounds on clocks. */
  Constraint obeys(Configuration state, int car, boolean clocksOnly, Scope.Others others) {
    Agent agent = state.agent(car);
    List<Constraint> parts = new ArrayList<>();
    for (int i = 0; i < locations.size(); i++) {
      Guard invariant = ClockRules.of(controller).invariant(locations.get(i).invariant());
      Constraint here = agent.isIn(i);
      for (ClockConstraint bound : invariant.clocks()) {
        parts.add(
            here.implies(agent.value(bound.clock()).is(bound.relation(), Sum.of(bound.bound()))));
      }
      if (!clocksOnly && !here.equals(Constraint.FALSE)) {
        parts.add(here.implies(reads(state, car, invariant.condition(), true, others)));
      }
    }
    return Constraint.all(parts);
  }

  /** Says that a car is in a location of some kind. */
  Constraint isIn(Agent agent, Predicate<Location> kind) {
    return Constraint.any(
        IntStream.range(0, locations.size())
            .filter(i -> kind.test(locations.get(i)))
            .mapToObj(agent::isIn)
            .toList());
  }

  /** Tells whether the property can tell how far the road reaches beyond its first and last car. */
  boolean measuresRoad() {
    return Subformulas.any(
        property,
        part ->
            part instanceof Formula.Comparison c
                && Linear.of(c.left().minus(c.right())).coefficients().containsKey(Term.length()));
  }

  /** Reads the property on the whole road, which unseen cars may make longer. */
  Constraint hasProperty(Configuration state, boolean positive, Scope.Others others) {
    Sum first = SymbolicCar.FIRST;
    Sum last = SymbolicCar.LAST;
    Sum horizon = Sum.of(setting.horizon());
    List<SymbolicCar> cars = state.cars();
    Constraint road =
        state.each(i -> first.le(cars.get(i).position()).and(cars.get(i).end().le(last)));
    if (others == Scope.Others.NONE || measuresRoad()) {
      road =
          Constraint.all(
              road,
              state.each(i -> first.lt(cars.get(i).position())).not(),
              state.each(i -> cars.get(i).end().lt(last)).not());
    }
    return road.and(
        new Encoder(cars, state.globals(), symbols)
            .encode(
                property,
                positive,
                Scope.allLanes(first.minus(horizon), last.plus(horizon), Map.of(), others)));
  }
}
