package org.mlsl.traffic;

import io.vavr.collection.Vector;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mlsl.road.Roads;

/**
 * The traffic on a road at one instant, and how its cars perceive it. Immutable. Reservations may
 * overlap: such a snapshot is legal, and unsafe.
 *
 * <p>A road has 1 to 1,000 lanes. Methods throw {@link IllegalArgumentException} for a car that is
 * not there, a lane that is not there, or an action that MLSL does not allow.
 */
public final class Snapshot {

  private static final Rational DEFAULT_HORIZON = Rational.of(100);

  private final int lanes;
  private final Vector<Car> cars;
  private final List<Car> carList;
  private final Positions positions;
  private final Rational horizon;
  private final Sensors sensors;

  private Snapshot(
      int lanes, Vector<Car> cars, Positions positions, Rational horizon, Sensors sensors) {
    this.lanes = lanes;
    this.cars = cars;
    this.carList = cars.asJava();
    this.positions = positions;
    this.horizon = horizon;
    this.sensors = sensors;
  }

  /** Returns cars on lanes 0 to {@code lanes - 1}, with horizon 100 and perfect sensors. */
  public static Snapshot of(int lanes, Car... cars) {
    return of(lanes, List.of(cars));
  }

  /** Returns cars on lanes 0 to {@code lanes - 1}, with horizon 100 and perfect sensors. */
  public static Snapshot of(int lanes, List<Car> cars) {
    if (lanes < 1 || lanes > Roads.MOST_LANES) {
      throw new IllegalArgumentException(
          "a road has 1 to " + Roads.MOST_LANES + " lanes, not " + lanes);
    }
    List<Car> copy = List.copyOf(cars);
    for (Car car : copy) {
      requireOnRoad(car, lanes);
    }
    return new Snapshot(
        lanes, Vector.ofAll(copy), new Positions(copy), DEFAULT_HORIZON, Sensors.perfect());
  }

  private static void requireOnRoad(Car car, int lanes) {
    int highest =
        Math.max(car.lane() + car.reservedLanes().size() - 1, car.claimedLane().orElse(0));
    if (highest >= lanes) {
      throw new IllegalArgumentException(
          "car "
              + car.name()
              + " cannot "
              + (car.claims(highest) ? "claim" : "reserve")
              + " lane "
              + highest
              + ": the road has lanes 0.."
              + (lanes - 1));
    }
  }

  /** Returns this snapshot with another horizon, which is above 0. */
  public Snapshot withHorizon(Rational distance) {
    if (distance.signum() <= 0) {
      throw new IllegalArgumentException("the horizon must be above 0, not " + distance);
    }
    return new Snapshot(lanes, cars, positions, distance, sensors);
  }

  /** Returns this snapshot with another sensor function. */
  public Snapshot withSensors(Sensors function) {
    return new Snapshot(lanes, cars, positions, horizon, Objects.requireNonNull(function));
  }

  /** Returns this road, horizon and sensors with other cars. */
  public Snapshot withCars(List<Car> others) {
    return of(lanes, others).withHorizon(horizon).withSensors(sensors);
  }

  /** Returns the number of lanes. */
  public int lanes() {
    return lanes;
  }

  /** Returns how far a car looks ahead and back. */
  public Rational horizon() {
    return horizon;
  }

  /** Returns the sensor function. */
  public Sensors sensors() {
    return sensors;
  }

  /** Returns the cars, in the order given. */
  public List<Car> cars() {
    return carList;
  }

  /** Returns the car of that name. */
  public Car car(String name) {
    return cars.get(indexOf(name));
  }

  /** Tells whether a car has that name. */
  public boolean hasCar(String name) {
    return positions.indexOf(name) >= 0;
  }

  private int indexOf(String name) {
    int index = positions.indexOf(name);
    if (index < 0) {
      throw new IllegalArgumentException("there is no car " + name);
    }
    return index;
  }

  /**
   * Returns, by position, the cars whose body or braking distance meets {@code [from, to]}.
   *
   * @throws IllegalArgumentException if the extent runs backwards
   */
  public List<Car> carsBetween(Rational from, Rational to) {
    if (from.compareTo(to) > 0) {
      throw new IllegalArgumentException("an extent cannot go from " + from + " back to " + to);
    }
    return Collections.unmodifiableList(positions.between(from, to, carList));
  }

  /** Returns all lanes from a horizon behind the car's position to a horizon ahead, owned by it. */
  public View standardView(String owner) {
    Rational position = car(owner).position();
    return View.of(0, lanes - 1, position.minus(horizon), position.plus(horizon)).ownedBy(owner);
  }

  /** Returns all lanes from a horizon before the first car to a horizon past the last, unowned. */
  public View wholeRoad() {
    return View.of(0, lanes - 1, positions.first().minus(horizon), positions.last().plus(horizon));
  }

  /** The action c(car, lane); see {@link Car#claim}. */
  public Snapshot claim(String car, int lane) {
    return replace(car(car).claim(lane));
  }

  /** The action wd c(car); see {@link Car#unclaim}. */
  public Snapshot unclaim(String car) {
    return replace(car(car).unclaim());
  }

  /** The action r(car); see {@link Car#reserve}. */
  public Snapshot reserve(String car) {
    return replace(car(car).reserve());
  }

  /** The action wd r(car, lane); see {@link Car#keep}. */
  public Snapshot keep(String car, int lane) {
    return replace(car(car).keep(lane));
  }

  private Snapshot replace(Car car) {
    requireOnRoad(car, lanes);
    return new Snapshot(lanes, cars.update(indexOf(car.name()), car), positions, horizon, sensors);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Snapshot snapshot
        && lanes == snapshot.lanes
        && cars.equals(snapshot.cars)
        && horizon.equals(snapshot.horizon)
        && sensors.equals(snapshot.sensors);
  }

  @Override
  public int hashCode() {
    return Objects.hash(lanes, cars, horizon, sensors);
  }

  /**
   * Returns the snapshot's lines in a model file. They read back if the sensors are perfect or
   * regular, and each car's name is a name of the language.
   */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("lanes " + lanes + "\n");
    if (!horizon.equals(DEFAULT_HORIZON)) {
      text.append("horizon ").append(horizon).append('\n');
    }
    if (!sensors.equals(Sensors.perfect())) {
      text.append("sensors ").append(sensors).append('\n');
    }
    for (Car car : cars) {
      text.append(car).append('\n');
    }
    return text.toString();
  }
}
