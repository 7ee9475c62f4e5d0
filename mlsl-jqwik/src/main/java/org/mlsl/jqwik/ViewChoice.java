package org.mlsl.jqwik;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.mlsl.traffic.Car;
import org.mlsl.traffic.Rational;
import org.mlsl.traffic.Snapshot;
import org.mlsl.traffic.View;

/** The random choices for a view, which suit any snapshot. They shrink to A's standard view. */
record ViewChoice(
    int owner, boolean allLanes, int low, int width, boolean wholeExtent, int from, int to) {
  static Arbitrary<ViewChoice> any() {
    Arbitrary<Integer> index = MlslArbitraries.upTo(999);
    Arbitrary<Boolean> standard = Arbitraries.of(true, false, false);
    return Combinators.combine(
            index, standard, index, Arbitraries.of(1, 1, 2, 3, 0), standard, index, index)
        .as(ViewChoice::new);
  }

  View of(Snapshot snapshot) {
    if (snapshot.cars().isEmpty()) {
      throw new IllegalArgumentException("a view needs a car to own it");
    }
    View view = snapshot.standardView(snapshot.cars().get(owner % snapshot.cars().size()).name());
    int first = low % snapshot.lanes();
    view = allLanes ? view : view.withLanes(first, Math.min(snapshot.lanes(), first + width) - 1);
    List<Rational> points = new ArrayList<>();
    for (Car car : snapshot.cars()) {
      Rational end = CarChoice.end(car);
      points.addAll(
          List.of(
              car.position(),
              end,
              car.position().plus(car.size()),
              car.position().minus(Rational.ONE),
              end.plus(Rational.ONE),
              car.position().plus(end).times(Rational.of(1, 2))));
    }
    Rational one = points.get(from % points.size());
    Rational other = points.get(to % points.size());
    return wholeExtent ? view : view.withExtent(one.min(other), one.max(other));
  }
}
