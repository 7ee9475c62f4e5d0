package org.mlsl.traffic;

import org.mlsl.road.StandardSensors;

/**
 * The sensor function Ω: how long a car seems to the owner of a view. It must be a pure function
 * with positive values. A view without an owner does not ask it, and perceives perfectly.
 */
@FunctionalInterface
public interface Sensors {
  /** Returns the length of {@code car} as {@code owner} perceives it. */
  Rational perceivedLength(Car owner, Car car, Snapshot snapshot);

  /** Returns the sensors that perceive each car's size and braking distance. */
  static Sensors perfect() {
    return StandardSensors.PERFECT;
  }

  /** Returns the sensors that know the owner's braking distance, but only the size of others. */
  static Sensors regular() {
    return StandardSensors.REGULAR;
  }
}
