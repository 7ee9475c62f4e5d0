package org.mlsl.prover.refutation;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mlsl.arithmetic.SolverBudget;
import org.mlsl.prover.system.ParameterisedSystem;
import org.mlsl.road.Cars;
import org.mlsl.traffic.Car;
import org.mlsl.traffic.Rational;
import org.mlsl.traffic.Snapshot;

/**
 * Tries a few shapes of traffic on every choice of lanes, the smallest first. This finds long runs,
 * but only where the places of the cars are not special.
 */
public final class SmallScenarios {
  private static final long MOST_UNITS = SolverBudget.SECOND / 2;

  /** Numbers of cars and of lanes. */
  private static final int[][] SIZES = {
    {1, 1}, {1, 2}, {1, 3}, {2, 1}, {2, 2}, {2, 3}, {1, 6}, {2, 4}, {3, 2}, {3, 3}, {3, 4}, {2, 5},
    {3, 5}, {4, 2}, {4, 3}, {4, 4}
  };

  private final ParameterisedSystem system;
  private final Refutation refutation;
  private final Deque<Snapshot> starts = new ArrayDeque<>();

  /** The hint has the places and lengths at which the induction broke. */
  public SmallScenarios(ParameterisedSystem system, Refutation refutation, List<Car> hint) {
    this.system = system;
    this.refutation = refutation;
    for (int[] size : SIZES) {
      int cars = size[0];
      Set<List<Car>> shapes = new LinkedHashSet<>(List.of(row(cars, 0)));
      if (hint.size() == cars && cars > 1) {
        shapes.add(hint);
      }
      shapes.addAll(List.of(row(cars, 3), row(cars, 6)));
      shapes.forEach(shape -> place(shape, size[1], List.of()));
    }
  }

  /** Cars of length 4, so many units apart. */
  private List<Car> row(int cars, int distance) {
    Rational unit = Rational.ONE.min(system.assumptions.horizon().dividedBy(Rational.of(4)));
    return IntStream.range(0, cars)
        .mapToObj(
            i ->
                Car.of(
                    system.carName(i),
                    unit.times(Rational.of((long) i * distance)),
                    unit.times(Rational.of(4)),
                    0))
        .toList();
  }

  private void place(List<Car> shape, int lanes, List<Car> placed) {
    if (placed.size() == shape.size()) {
      starts.add(system.assumptions.snapshot(Rational.of(lanes - 1), placed));
      return;
    }
    Car car = shape.get(placed.size());
    Car last = placed.isEmpty() ? null : placed.get(placed.size() - 1);
    boolean symmetric =
        last != null
            && last.position().equals(car.position())
            && last.size().equals(car.size())
            && last.braking().equals(car.braking());
    for (int lane = last != null && symmetric ? last.lane() : 0; lane < lanes; lane++) {
      Car moved = Cars.onLane(car, lane);
      place(shape, lanes, Stream.concat(placed.stream(), Stream.of(moved)).toList());
    }
  }

  /** Goes on with the search. */
  public Optional<Refutation.FailingRun> run() {
    Optional<Refutation.FailingRun> found = Optional.empty();
    while (found.isEmpty() && !starts.isEmpty()) {
      found = refutation.check(starts.getFirst(), MOST_UNITS);
      starts.removeFirst();
    }
    return found;
  }
}
