package org.mlsl.road;

import org.mlsl.traffic.Car;
import org.mlsl.traffic.Rational;

/** What all modules work out about a car, and how they copy one. */
public final class Cars {
  private Cars() {}

  /** Returns the size plus the braking distance: the length that perfect sensors perceive. */
  public static Rational length(Car car) {
    return car.braking().signum() == 0 ? car.size() : car.size().plus(car.braking());
  }

  /** Returns where the braking distance ends. */
  public static Rational end(Car car) {
    return car.position().plus(length(car));
  }

  /** Returns the car on one lane, with no claim. */
  public static Car onLane(Car car, int lane) {
    return copy(car, car.name(), car.position(), car.size(), lane);
  }

  /** Returns the car under another name. */
  public static Car renamed(Car car, String name) {
    Car copy = copy(car, name, car.position(), car.size(), car.lane());
    if (car.reservedLanes().size() > 1) {
      return copy.claim(car.lane() + 1).reserve();
    }
    return car.claimedLane().isPresent() ? copy.claim(car.claimedLane().getAsInt()) : copy;
  }

  /** Returns a car on one lane, with no claim, that has all else from another. */
  public static Car copy(Car car, String name, Rational position, Rational size, int lane) {
    return Car.of(name, position, size, lane).withBraking(car.braking());
  }
}
