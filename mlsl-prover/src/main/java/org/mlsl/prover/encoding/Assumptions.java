package org.mlsl.prover.encoding;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.mlsl.acta.IntVariable;
import org.mlsl.acta.InvariantMode;
import org.mlsl.arithmetic.Undecided;
import org.mlsl.model.Model;
import org.mlsl.road.Roads;
import org.mlsl.traffic.Car;
import org.mlsl.traffic.Rational;
import org.mlsl.traffic.Sensors;
import org.mlsl.traffic.Snapshot;

/**
 * What a proof takes as given.
 *
 * @param clocks the global clocks
 * @param cars the names of the model's cars, one of which may hide {@code none}
 */
public record Assumptions(
    Sensors sensors,
    Rational horizon,
    InvariantMode invariants,
    List<IntVariable> variables,
    List<String> clocks,
    Set<String> cars) {
  private static final Rational MOST_LANES = Rational.of(Roads.MOST_LANES);

  public static Assumptions of(Model model) {
    List<Car> cars = model.hasRoad() ? model.snapshot().cars() : List.of();
    return new Assumptions(
        model.sensors(),
        model.horizon(),
        model.invariants(),
        model.variables(),
        model.clocks(),
        cars.stream().map(Car::name).collect(Collectors.toUnmodifiableSet()));
  }

  static void requireLanes(Rational highestLane) {
    if (highestLane.compareTo(MOST_LANES) >= 0) {
      throw new Undecided("the only model found has more lanes than a snapshot can have");
    }
  }

  public boolean declares(String name) {
    return clocks.contains(name)
        || variables.stream().anyMatch(variable -> variable.name().equals(name));
  }

  public boolean isRegular() {
    return sensors.equals(Sensors.regular());
  }

  public Snapshot snapshot(Rational highestLane, List<Car> cars) {
    return Snapshot.of(highestLane.intValueExact() + 1, cars)
        .withHorizon(horizon)
        .withSensors(sensors);
  }
}
