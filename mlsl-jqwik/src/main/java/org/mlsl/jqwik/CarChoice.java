package org.mlsl.jqwik;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.jspecify.annotations.Nullable;
import org.mlsl.traffic.Car;
import org.mlsl.traffic.Rational;

/**
 * The random choices for one car. It is placed in relation to the car before it, so that touching
 * stays touching while sizes shrink and other cars go.
 *
 * @param lane a lane, or for the last values the highest one
 */
record CarChoice(
    Placement placement, int offset, int size, int braking, int lane, Manoeuvre manoeuvre) {
  private static final int LANE_CHOICES = 2000;
  private static final int LETTERS = 26;

  /** Where a car is, seen from the one before it. */
  enum Placement {
    LEVEL,
    TOUCHING_AHEAD,
    TOUCHING_BEHIND,
    CONTAINED,
    OVERLAPPING,
    APART,
    FAR
  }

  /** What a car has besides its lane. */
  enum Manoeuvre {
    NONE,
    CLAIM_UP,
    CLAIM_DOWN,
    CHANGING
  }

  static Arbitrary<CarChoice> any(boolean dense, boolean cruising) {
    List<Placement> placements = List.of(Placement.values());
    return Combinators.combine(
            Arbitraries.of(
                dense ? placements.subList(0, placements.indexOf(Placement.APART)) : placements),
            MlslArbitraries.upTo(9),
            MlslArbitraries.upTo(7),
            Arbitraries.of(0, 0, 0, 1, 2, 5),
            MlslArbitraries.upTo(LANE_CHOICES),
            cruising ? Arbitraries.just(Manoeuvre.NONE) : Arbitraries.of(Manoeuvre.values()))
        .as(CarChoice::new);
  }

  static Rational end(Car car) {
    return car.position().plus(car.size()).plus(car.braking());
  }

  Car after(List<Car> earlier, int lanes, Rational unit, boolean safe) {
    Car last = earlier.isEmpty() ? null : earlier.get(earlier.size() - 1);
    Rational shift = unit.times(Rational.of(offset));
    Rational body = unit.times(Rational.of(size + 1L));
    Rational brake = unit.times(Rational.of(braking));
    Rational position = shift;
    if (last != null) {
      Rational room = end(last).minus(last.position());
      Rational inside = shift.min(room.minus(unit));
      position =
          switch (placement) {
            case LEVEL -> last.position();
            case TOUCHING_AHEAD -> end(last);
            case TOUCHING_BEHIND -> last.position().minus(body).minus(brake);
            case CONTAINED, OVERLAPPING -> last.position().plus(inside);
            case APART -> end(last).plus(unit).plus(shift);
            case FAR -> last.position().plus(Rational.of(96)).plus(shift);
          };
      if (placement == Placement.CONTAINED) {
        body = body.min(room.minus(inside));
        brake = brake.min(room.minus(inside).minus(body));
      }
    }
    Car car = at(name(earlier.size()), position, body, brake, lanes);
    for (Car hit = safe ? crash(car, earlier) : null; hit != null; hit = crash(car, earlier)) {
      car = at(car.name(), end(hit), body, brake, lanes);
    }
    return car;
  }

  private Car at(String name, Rational position, Rational body, Rational brake, int lanes) {
    int own =
        lane > LANE_CHOICES * 4 / 5 ? lanes - 1 : lane > LANE_CHOICES * 3 / 5 ? 0 : lane % lanes;
    Car car = Car.of(name, position, body, own).withBraking(brake);
    if (manoeuvre == Manoeuvre.NONE || lanes == 1) {
      return car;
    }
    Car claiming =
        car.claim(
            own == lanes - 1 || (manoeuvre == Manoeuvre.CLAIM_DOWN && own > 0) ? own - 1 : own + 1);
    return manoeuvre == Manoeuvre.CHANGING ? claiming.reserve() : claiming;
  }

  private static @Nullable Car crash(Car car, List<Car> others) {
    return others.stream()
        .filter(
            other ->
                car.reservedLanes().stream().anyMatch(other::reserves)
                    && car.position().compareTo(end(other)) < 0
                    && other.position().compareTo(end(car)) < 0)
        .findFirst()
        .orElse(null);
  }

  /** A to M, and then with a number, since N is a word of the language. */
  private static String name(int index) {
    return index < 'N' - 'A'
        ? Character.toString('A' + index)
        : Character.toString('A' + index % LETTERS) + (index / LETTERS + 1);
  }
}
