package org.mlsl.road;

import java.util.Locale;
import org.mlsl.traffic.Car;
import org.mlsl.traffic.Rational;
import org.mlsl.traffic.Sensors;
import org.mlsl.traffic.Snapshot;

/**
 * The sensor functions that files can name. Under them no car seems longer than its size and
 * braking distance, whatever its lanes, so a car outside a view can be ignored.
 */
public enum StandardSensors implements Sensors {
  PERFECT,
  REGULAR;

  /** Tells whether a snapshot has one of these, and not a function of the user's. */
  public static boolean areUsedBy(Snapshot snapshot) {
    return snapshot.sensors() instanceof StandardSensors;
  }

  @Override
  public Rational perceivedLength(Car owner, Car car, Snapshot snapshot) {
    return this == PERFECT || owner.name().equals(car.name()) ? Cars.length(car) : car.size();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
