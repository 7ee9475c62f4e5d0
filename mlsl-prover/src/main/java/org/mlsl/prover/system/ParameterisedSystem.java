package org.mlsl.prover.system;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mlsl.acta.Controller;
import org.mlsl.acta.Domain;
import org.mlsl.acta.Edge;
import org.mlsl.acta.IntVariable;
import org.mlsl.acta.Location;
import org.mlsl.acta.Sync;
import org.mlsl.arithmetic.SmtFormula;
import org.mlsl.arithmetic.Sum;
import org.mlsl.arithmetic.Symbol;
import org.mlsl.elaboration.ClockConstraint;
import org.mlsl.elaboration.ClockRules;
import org.mlsl.elaboration.Guard;
import org.mlsl.formula.Formula;
import org.mlsl.formula.Term;
import org.mlsl.prover.encoding.Assumptions;
import org.mlsl.prover.encoding.Encoder;
import org.mlsl.prover.encoding.Fragment;
import org.mlsl.prover.encoding.SymbolicCar;
import org.mlsl.prover.encoding.SymbolicView;
import org.mlsl.syntax.Subformulas;
import org.mlsl.syntax.Variables;

/** A controller on any number of cars, and a property of the road, in linear arithmetic. */
public final class ParameterisedSystem {
  public final Assumptions assumptions;
  public final Controller controller;
  public final Formula property;
  public final List<Location> locations;

  /** The global variables that the controller or the property uses. */
  public final List<IntVariable> globals;

  /** The names that are neither declared nor ego, and so are those of particular cars. */
  public final Set<String> namedCars;

  private final Set<String> names;
  private final AtomicInteger symbols = new AtomicInteger();

  public ParameterisedSystem(Assumptions assumptions, Controller controller, Formula property) {
    this.assumptions = assumptions;
    this.controller = controller;
    this.property = property;
    this.locations = controller.locations();
    if (property.freeVariables().contains("ego")) {
      throw new IllegalArgumentException(
          "the property is read on the whole road, which has no ego: name a car with @");
    }
    SystemNames found = new SystemNames(assumptions, controller, property);
    this.names = found.used;
    this.namedCars = found.namedCars;
    this.globals = found.globals;
  }

  /** Returns every guard and invariant. */
  public List<Formula> conditions() {
    return Stream.concat(
            controller.edges().stream().map(Edge::guard),
            locations.stream().map(Location::invariant))
        .toList();
  }

  public boolean uses(String name) {
    return names.contains(name);
  }

  public String carName(int index) {
    return SymbolicCar.name(index, names);
  }

  public int index(String location) {
    return locations.stream().map(Location::name).toList().indexOf(location);
  }

  public Sum fresh(boolean whole) {
    return Sum.of(new Symbol("value" + symbols.incrementAndGet(), whole, -1));
  }

  public static SmtFormula inRange(Sum value, IntVariable variable, Map<String, Sum> numbers) {
    return variable.kind() == IntVariable.Kind.CAR
        ? Sum.ZERO.le(value)
        : value.within(value(variable.low(), numbers), value(variable.high(), numbers));
  }

  public static Sum value(Term term, Map<String, Sum> numbers) {
    return Encoder.value(term, part -> numbers.get(part.toString()));
  }

  /** Returns the numbers that a car's controller can name. A car is its id. */
  public Map<String, Sum> numbers(Configuration configuration, int car) {
    return numbers(configuration, car, EdgeValues.NONE);
  }

  Map<String, Sum> numbers(Configuration configuration, int car, EdgeValues bound) {
    Map<String, Sum> numbers = shared(configuration);
    controller.parameters().forEach((name, value) -> numbers.put(name, Sum.of(value)));
    numbers.putAll(configuration.process(car).values());
    numbers.putAll(bound.numbers());
    cars(car, bound)
        .forEach(
            (name, index) -> numbers.put(name, Sum.of(configuration.process(index).car().id())));
    return numbers;
  }

  private static Map<String, Sum> shared(Configuration configuration) {
    Map<String, Sum> numbers = new HashMap<>(Map.of(Term.none().name(), Sum.ZERO));
    numbers.putAll(configuration.globals());
    return numbers;
  }

  private static Map<String, Integer> cars(int ego, EdgeValues bound) {
    Map<String, Integer> cars = new HashMap<>(bound.cars());
    cars.put("ego", ego);
    return cars;
  }

  /** Returns the name of a variable, or those of its elements for so many cars. */
  private static List<String> cells(IntVariable variable, int cars) {
    return variable.isPerCar()
        ? IntStream.rangeClosed(1, cars)
            .mapToObj(id -> SymbolicCar.element(variable.name(), id))
            .toList()
        : List.of(variable.name());
  }

  /** Returns any state of some cars, of which the first few are sure to be on the road. */
  public Configuration any(int count, int certain) {
    Map<String, Sum> shared = new LinkedHashMap<>();
    globals.forEach(
        variable -> shared.put(variable.name(), Sum.whole("global " + variable.name())));
    List<SymbolicProcess> processes = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      String prefix = i + ".";
      Map<String, Sum> values = new LinkedHashMap<>(Map.of("start", Sum.whole(prefix + "start")));
      for (IntVariable variable : controller.variables()) {
        cells(variable, count).forEach(cell -> values.put(cell, Sum.whole(prefix + cell)));
      }
      controller.clocks().forEach(clock -> values.put(clock, Sum.real(prefix + clock)));
      SmtFormula present = i < certain ? SmtFormula.TRUE : Sum.of(i).lt(Sum.whole("cars"));
      processes.add(
          new SymbolicProcess(
              SymbolicCar.of(i, assumptions, present), Sum.whole("location" + i), values));
    }
    return new Configuration(processes, shared);
  }

  /** Returns the start, in which only places, lengths and lanes are unknown. */
  public Configuration initial(int count, int certain) {
    Configuration state = any(count, certain);
    for (IntVariable variable : globals) {
      state = state.with(variable.name(), value(variable.initial(), shared(state)));
    }
    for (int i = 0; i < count; i++) {
      SymbolicCar car = state.process(i).car();
      SymbolicProcess process =
          new SymbolicProcess(
                  car, Sum.of(index(controller.initial().name())), Map.of("start", car.lane()))
              .withLanes(car.lane(), car.lane(), car.lane());
      for (IntVariable variable : controller.variables()) {
        Sum initial = value(variable.initial(), numbers(state.with(i, process), i));
        for (String cell : cells(variable, count)) {
          process = process.with(cell, initial);
        }
      }
      for (String clock : controller.clocks()) {
        process = process.with(clock, Sum.ZERO);
      }
      state = state.with(i, process);
    }
    return state;
  }

  /** Says that the cars are legal, and no longer than the horizon. */
  public SmtFormula hasLegalCars(Configuration state) {
    return state.each(
        i -> {
          SymbolicCar car = state.process(i).car();
          return car.isLegal()
              .and(car.end().le(car.position().plus(Sum.of(assumptions.horizon()))));
        });
  }

  /** Returns, for each range of a channel that an edge uses, that some value lies in it. */
  private List<SmtFormula> channelsHaveValues() {
    return controller.edges().stream()
        .flatMap(edge -> edge.sync().stream())
        .map(Sync::channel)
        .flatMap(channel -> Stream.concat(channel.indexes().stream(), channel.values().stream()))
        .filter(domain -> !domain.isCars())
        .distinct()
        .map(Domain::bounds)
        .map(bounds -> value(bounds.get(0), Map.of()).le(value(bounds.get(1), Map.of())))
        .toList();
  }

  /** Says that each variable lies in its range, and that no range of a channel is empty. */
  public SmtFormula hasLegalValues(Configuration state) {
    List<SmtFormula> parts = new ArrayList<>(channelsHaveValues());
    globals.forEach(
        v -> parts.add(inRange(value(Term.variable(v.name()), state.globals()), v, Map.of())));
    parts.add(
        state.each(
            i -> {
              SymbolicProcess process = state.process(i);
              List<SmtFormula> own = new ArrayList<>();
              own.add(process.location().within(Sum.ZERO, Sum.of(locations.size() - 1)));
              own.add(process.value("start").within(Sum.ZERO, SymbolicCar.N));
              controller.clocks().forEach(clock -> own.add(Sum.ZERO.le(process.value(clock))));
              for (IntVariable variable : controller.variables()) {
                for (String cell : cells(variable, state.processes().size())) {
                  own.add(inRange(process.value(cell), variable, numbers(state, i)));
                }
              }
              return SmtFormula.all(own);
            }));
    return SmtFormula.all(parts);
  }

  /** Reads a formula in a car's standard view. */
  public SmtFormula reads(
      Configuration state, int car, Formula formula, boolean positive, SymbolicView.Others others) {
    return reads(state, car, EdgeValues.NONE, formula, positive, others);
  }

  SmtFormula reads(
      Configuration state,
      int car,
      EdgeValues bound,
      Formula formula,
      boolean positive,
      SymbolicView.Others others) {
    return new Encoder(state.cars(), numbers(state, car, bound), symbols)
        .encode(formula, positive, standardView(state, car, bound, others));
  }

  /** Reads a formula as if there were no other cars. Unlike the others, this may be negated. */
  public SmtFormula readsAlone(Configuration state, Formula formula) {
    return new Encoder(state.cars(), numbers(state, 0), symbols)
        .encode(
            formula,
            true,
            standardView(state, 0, EdgeValues.NONE, SymbolicView.Others.NONE).deeper());
  }

  private SymbolicView standardView(
      Configuration state, int car, EdgeValues bound, SymbolicView.Others others) {
    Sum position = state.process(car).car().position();
    Sum horizon = Sum.of(assumptions.horizon());
    return SymbolicView.allLanes(
        position.minus(horizon), position.plus(horizon), cars(car, bound), others);
  }

  /**
   * Says that the invariant of a car's location holds, or at least those bounds on its clocks that
   * no other car can move.
   */
  public SmtFormula obeys(
      Configuration state, int car, boolean clocksOnly, SymbolicView.Others others) {
    SymbolicProcess process = state.process(car);
    List<SmtFormula> parts = new ArrayList<>();
    for (int i = 0; i < locations.size(); i++) {
      Guard invariant = ClockRules.of(controller).invariant(locations.get(i).invariant());
      SmtFormula here = process.isIn(i);
      for (ClockConstraint bound : invariant.clocks()) {
        if (!clocksOnly
            || Collections.disjoint(Variables.of(bound.limit()), state.globals().keySet())) {
          Sum limit = value(bound.limit(), numbers(state, car));
          parts.add(here.implies(process.value(bound.clock()).is(bound.relation(), limit)));
        }
      }
      if (!clocksOnly && !here.equals(SmtFormula.FALSE)) {
        parts.add(here.implies(reads(state, car, invariant.condition(), true, others)));
      }
    }
    return SmtFormula.all(parts);
  }

  /** Says that a car is in a location of some kind. */
  public SmtFormula isIn(SymbolicProcess process, Predicate<Location> kind) {
    return SmtFormula.any(
        IntStream.range(0, locations.size())
            .filter(i -> kind.test(locations.get(i)))
            .mapToObj(process::isIn)
            .toList());
  }

  /** Tells whether the property can tell how far the road reaches beyond its first and last car. */
  public boolean measuresRoad() {
    return Subformulas.any(
        property,
        part ->
            part instanceof Formula.Comparison c
                && Fragment.linear(c.left().minus(c.right()))
                    .coefficients()
                    .containsKey(Term.length()));
  }

  /** Reads the property on the whole road, which unseen cars may make longer. */
  public SmtFormula hasProperty(Configuration state, boolean positive, SymbolicView.Others others) {
    Sum first = SymbolicCar.FIRST;
    Sum last = SymbolicCar.LAST;
    Sum horizon = Sum.of(assumptions.horizon());
    List<SymbolicCar> cars = state.cars();
    SmtFormula road =
        state.each(i -> first.le(cars.get(i).position()).and(cars.get(i).end().le(last)));
    if (others == SymbolicView.Others.NONE || measuresRoad()) {
      road =
          SmtFormula.all(
              road,
              state.each(i -> first.lt(cars.get(i).position())).not(),
              state.each(i -> cars.get(i).end().lt(last)).not());
    }
    return road.and(
        new Encoder(cars, shared(state), symbols)
            .encode(
                property,
                positive,
                SymbolicView.allLanes(first.minus(horizon), last.plus(horizon), Map.of(), others)));
  }
}
