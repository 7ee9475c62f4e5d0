package org.mlsl.prover.induction;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import org.mlsl.acta.Instance;
import org.mlsl.acta.IntVariable;
import org.mlsl.acta.Network;
import org.mlsl.arithmetic.Solution;
import org.mlsl.arithmetic.Sum;
import org.mlsl.prover.encoding.SymbolicCar;
import org.mlsl.prover.system.Configuration;
import org.mlsl.prover.system.ParameterisedSystem;
import org.mlsl.prover.system.SymbolicProcess;
import org.mlsl.road.Cars;
import org.mlsl.trace.ModellingException;
import org.mlsl.trace.Semantics;
import org.mlsl.trace.State;
import org.mlsl.trace.Step;
import org.mlsl.traffic.Car;
import org.mlsl.traffic.Rational;
import org.mlsl.traffic.Snapshot;

/**
 * States of seeded random runs. They refute most false candidates far more cheaply than the solver
 * does, and no verdict rests on them.
 */
public final class RandomRuns {
  private static final int CARS = 3;
  private static final int RUNS = 30;
  private static final int STEPS = 100;
  private static final long SEED = 1;

  private final ParameterisedSystem system;
  private final Configuration symbols;
  private final Random random = new Random(SEED);
  private final Set<Map<Sum, Rational>> samples = new LinkedHashSet<>();
  private final List<Rational> bounds = new ArrayList<>(List.of(Rational.ONE));

  public RandomRuns(ParameterisedSystem system, Function<Snapshot, Optional<Network>> networks) {
    this.system = system;
    this.symbols = system.any(CARS, CARS);
    new AtomTemplates(system).clockBounds().forEach(bound -> bounds.add(Rational.of(bound)));
    for (int run = 0; run < RUNS; run++) {
      networks.apply(start()).ifPresent(this::run);
    }
  }

  /** Drops each candidate that a state refutes. */
  public void prune(List<CandidateGroup> groups) {
    FactInstances instances = new FactInstances(symbols, CARS, CARS);
    for (Map<Sum, Rational> sample : samples) {
      instances.prune(
          groups, new Solution(symbol -> Objects.requireNonNull(sample.get(Sum.of(symbol)))));
    }
  }

  private Snapshot start() {
    Rational unit = system.assumptions.horizon().dividedBy(Rational.of(6));
    int lanes = 2 + random.nextInt(4);
    List<Car> cars = new ArrayList<>();
    for (int i = 0; i < CARS; i++) {
      Rational position = unit.times(Rational.of(random.nextInt(7)));
      Rational size = unit.times(Rational.of(1 + random.nextInt(4)));
      Rational braking =
          system.assumptions.isRegular()
              ? unit.times(Rational.of(random.nextInt(3)))
              : Rational.ZERO;
      cars.add(
          Car.of(system.carName(i), position, size, (i + random.nextInt(3)) % lanes)
              .withBraking(braking));
    }
    return system.assumptions.snapshot(Rational.of(lanes - 1), cars);
  }

  private void run(Network network) {
    Semantics semantics = Semantics.of(network);
    int[] lanes = network.snapshot().cars().stream().mapToInt(Car::lane).toArray();
    try {
      State state = semantics.initial();
      for (int i = 0; i < STEPS; i++) {
        samples.add(sample(network, state, lanes));
        Rational delay = delay(network, state);
        if (delay.signum() > 0 && semantics.canDelay(state, delay)) {
          state = semantics.take(state, new Step.Delay(delay));
          samples.add(sample(network, state, lanes));
        }
        List<Step.Transition> steps = semantics.transitions(state);
        if (!steps.isEmpty()) {
          state = semantics.take(state, steps.get(random.nextInt(steps.size())));
        }
      }
    } catch (ModellingException e) {
      // The run ends here. The searches for a failing run report the error.
      return;
    }
  }

  /** Returns a delay that takes some clock to a bound or half way there; it may be below 0. */
  private Rational delay(Network network, State state) {
    List<String> clocks = system.controller.clocks();
    if (clocks.isEmpty()) {
      return Rational.ZERO;
    }
    Instance instance = network.instances().get(random.nextInt(CARS));
    Rational now = state.value(instance + "." + clocks.get(random.nextInt(clocks.size())));
    Rational gap = bounds.get(random.nextInt(bounds.size())).minus(now);
    return switch (random.nextInt(4)) {
      case 0 -> Rational.of(1, 2);
      case 1 -> gap.dividedBy(Rational.of(2));
      default -> gap;
    };
  }

  /** The lanes are those that the cars last had alone, and are brought up to date. */
  private Map<Sum, Rational> sample(Network network, State state, int[] lanes) {
    Map<Sum, Rational> values = new HashMap<>();
    values.put(SymbolicCar.N, Rational.of(state.snapshot().lanes() - 1));
    for (IntVariable global : system.globals) {
      values.put(
          Objects.requireNonNull(symbols.globals().get(global.name())),
          value(state, global, global.name()));
    }
    for (int i = 0; i < CARS; i++) {
      Car car = state.snapshot().cars().get(i);
      String instance = network.instances().get(i).name();
      SymbolicProcess process = symbols.process(i);
      lanes[i] = car.reserves(lanes[i]) ? lanes[i] : car.lane();
      int second =
          lanes[i] == car.lane() ? car.lane() + car.reservedLanes().size() - 1 : car.lane();
      values.put(process.car().position(), car.position());
      values.put(process.car().body(), car.position().plus(car.size()));
      values.put(process.car().end(), Cars.end(car));
      values.put(process.car().lane(), Rational.of(lanes[i]));
      values.put(process.car().second(), Rational.of(second));
      values.put(process.car().side(), Rational.of(car.claimedLane().orElse(second)));
      values.put(process.location(), Rational.of(system.index(state.location(instance).name())));
      values.put(process.value("start"), Rational.of(network.snapshot().cars().get(i).lane()));
      for (String clock : system.controller.clocks()) {
        values.put(process.value(clock), state.value(instance + "." + clock));
      }
      for (IntVariable own : system.controller.variables()) {
        for (int id = 1; id <= (own.isPerCar() ? CARS : 1); id++) {
          String cell = own.isPerCar() ? SymbolicCar.element(own.name(), id) : own.name();
          String index = own.isPerCar() ? "[" + system.carName(id - 1) + "]" : "";
          values.put(process.value(cell), value(state, own, instance + "." + own.name() + index));
        }
      }
    }
    return values;
  }

  private static Rational value(State state, IntVariable variable, String name) {
    if (variable.kind() != IntVariable.Kind.CAR) {
      return state.value(name);
    }
    List<Car> cars = state.snapshot().cars();
    return Rational.of(
        state.car(name).map(car -> cars.indexOf(state.snapshot().car(car)) + 1).orElse(0));
  }
}
