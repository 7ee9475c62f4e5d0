package org.mlsl.prover;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import org.mlsl.acta.Instance;
import org.mlsl.acta.Network;
import org.mlsl.arithmetic.Solution;
import org.mlsl.arithmetic.Sum;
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
final class RandomRuns {
  private static final int CARS = 3;
  private static final int RUNS = 30;
  private static final int STEPS = 100;
  private static final long SEED = 1;

  private final Protocol protocol;
  private final Configuration symbols;
  private final Random random = new Random(SEED);
  private final Set<Map<Sum, Rational>> samples = new LinkedHashSet<>();
  private final List<Rational> bounds = new ArrayList<>(List.of(Rational.ONE));

  RandomRuns(Protocol protocol, Refutation refutation) {
    this.protocol = protocol;
    this.symbols = protocol.any(CARS, CARS);
    new Vocabulary(protocol).clockBounds().forEach(bound -> bounds.add(Rational.of(bound)));
    for (int run = 0; run < RUNS; run++) {
      refutation.network(start()).ifPresent(this::run);
    }
  }

  /** Gives up each belief that a state refutes. */
  void teach(List<Situation> situations) {
    Instances instances = new Instances(symbols, CARS, CARS);
    for (Map<Sum, Rational> sample : samples) {
      instances.teach(
          situations, new Solution(symbol -> Objects.requireNonNull(sample.get(Sum.of(symbol)))));
    }
  }

  private Snapshot start() {
    Rational unit = protocol.setting.horizon().dividedBy(Rational.of(6));
    int lanes = 2 + random.nextInt(4);
    List<Car> cars = new ArrayList<>();
    for (int i = 0; i < CARS; i++) {
      Rational position = unit.times(Rational.of(random.nextInt(7)));
      Rational size = unit.times(Rational.of(1 + random.nextInt(4)));
      Rational braking =
          protocol.setting.isRegular() ? unit.times(Rational.of(random.nextInt(3))) : Rational.ZERO;
      cars.add(
          Car.of(protocol.carName(i), position, size, (i + random.nextInt(3)) % lanes)
              .withBraking(braking));
    }
    return protocol.setting.snapshot(Rational.of(lanes - 1), cars);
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
    List<String> clocks = protocol.controller.clocks();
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
    symbols.globals().forEach((name, symbol) -> values.put(symbol, state.value(name)));
    for (int i = 0; i < CARS; i++) {
      Car car = state.snapshot().cars().get(i);
      String instance = network.instances().get(i).name();
      Agent agent = symbols.agent(i);
      lanes[i] = car.reserves(lanes[i]) ? lanes[i] : car.lane();
      int second =
          lanes[i] == car.lane() ? car.lane() + car.reservedLanes().size() - 1 : car.lane();
      values.put(agent.car().position(), car.position());
      values.put(agent.car().body(), car.position().plus(car.size()));
      values.put(agent.car().end(), Cars.end(car));
      values.put(agent.car().lane(), Rational.of(lanes[i]));
      values.put(agent.car().second(), Rational.of(second));
      values.put(agent.car().side(), Rational.of(car.claimedLane().orElse(second)));
      values.put(agent.location(), Rational.of(protocol.index(state.location(instance).name())));
      Rational start = Rational.of(network.snapshot().cars().get(i).lane());
      agent
          .values()
          .forEach(
              (name, symbol) ->
                  values.put(
                      symbol, name.equals("start") ? start : state.value(instance + "." + name)));
    }
    return values;
  }
}
