package org.mlsl.prover.encoding;

import java.util.Collection;
import org.mlsl.arithmetic.SmtFormula;
import org.mlsl.arithmetic.Solution;
import org.mlsl.arithmetic.Sum;
import org.mlsl.traffic.Car;
import org.mlsl.traffic.Rational;

/**
 * A car whose place and lanes are unknowns. It reserves {@code lane} and {@code second}, and claims
 * {@code side} if that is another lane. In this form every action is linear.
 *
 * @param id the value of a variable that holds this car, from 1; none is 0, and an unseen car has a
 *     number that no car on the road has
 * @param present whether this car is on the road at all
 * @param body where the car ends for a sensor that does not see its braking distance
 * @param end where it ends with its braking distance
 */
public record SymbolicCar(
    int id, SmtFormula present, Sum position, Sum body, Sum end, Sum lane, Sum second, Sum side) {
  /** The highest lane. */
  public static final Sum N = Sum.whole("N");

  /** Where the first car of all starts, seen or not. */
  public static final Sum FIRST = Sum.real("first");

  /** Where the last car of all ends. */
  public static final Sum LAST = Sum.real("last");

  public static SymbolicCar of(int index, Assumptions assumptions, SmtFormula present) {
    Sum end = Sum.real("end" + index);
    Sum body = assumptions.isRegular() ? Sum.real("body" + index) : end;
    return new SymbolicCar(
        index + 1,
        present,
        Sum.real("position" + index),
        body,
        end,
        Sum.whole("lane" + index),
        Sum.whole("second" + index),
        Sum.whole("side" + index));
  }

  public static String name(int index, Collection<String> taken) {
    String name = (char) ('A' + index % 26) + (index < 26 ? "" : Integer.toString(index / 26));
    while (taken.contains(name)) {
      name += "_";
    }
    return name;
  }

  /** Returns the name of the element that an array has for the car with an id. */
  public static String element(String array, int id) {
    return array + "[" + id + "]";
  }

  public SymbolicCar certain() {
    return new SymbolicCar(id, SmtFormula.TRUE, position, body, end, lane, second, side);
  }

  public SymbolicCar withLanes(Sum newLane, Sum newSecond, Sum newSide) {
    return new SymbolicCar(id, present, position, body, end, newLane, newSecond, newSide);
  }

  public SmtFormula isLegal() {
    return SmtFormula.all(
        position.lt(body),
        body.le(end),
        lane.within(Sum.ZERO, N),
        side.within(Sum.ZERO, N),
        side.within(lane.plus(-1), lane.plus(1)),
        second.eq(lane).or(second.eq(side)));
  }

  public SmtFormula reserves(Sum other) {
    return other.eq(lane).or(other.eq(second));
  }

  public SmtFormula claims(Sum other) {
    return other.eq(side).and(hasClaim());
  }

  public SmtFormula uses(Sum other) {
    return other.eq(lane).or(other.eq(side));
  }

  public SmtFormula hasClaim() {
    return side.eq(second).not();
  }

  public SmtFormula hasTwoLanes() {
    return lane.eq(second).not();
  }

  /** Tells whether the two spans, with braking distances, share more than a point. */
  public SmtFormula isAbreast(SymbolicCar other) {
    return position.lt(other.end).and(other.position.lt(end));
  }

  public SmtFormula crashesInto(SymbolicCar other) {
    return isAbreast(other).and(other.reserves(lane).or(other.reserves(second)));
  }

  public Car in(Solution solution, String name) {
    Assumptions.requireLanes(solution.value(N));
    Rational start = solution.value(position);
    Rational front = solution.value(body);
    Car car =
        Car.of(name, start, front.minus(start), solution.value(lane).intValueExact())
            .withBraking(solution.value(end).minus(front));
    if (solution.satisfies(side.eq(lane))) {
      return car;
    }
    Car claiming = car.claim(solution.value(side).intValueExact());
    return solution.satisfies(hasClaim()) ? claiming : claiming.reserve();
  }
}
