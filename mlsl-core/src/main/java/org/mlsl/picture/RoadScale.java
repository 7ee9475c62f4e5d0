package org.mlsl.picture;

import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.mlsl.road.Cars;
import org.mlsl.scene.Drawing;
import org.mlsl.scene.Label;
import org.mlsl.scene.Style;
import org.mlsl.traffic.Car;
import org.mlsl.traffic.Rational;
import org.mlsl.traffic.Snapshot;
import org.mlsl.traffic.View;

/** Where positions and lanes lie in a picture whose road is {@code length} pixels long. */
record RoadScale(Rational from, Rational to, double length, int lanes, double laneHeight) {
  static final double LEFT = 58;
  static final double RIGHT = 22;
  static final double TOP = 26;

  /** Without a given width, the shortest car gets room for a name as far as the limits allow. */
  static RoadScale of(Snapshot snapshot, View extent, int width, double laneHeight) {
    double wanted = 680;
    for (Car car : snapshot.carsBetween(extent.from(), extent.to())) {
      wanted = Math.max(wanted, 28 * extent.length().dividedBy(car.size()).doubleValue());
    }
    double length = width > 0 ? width - LEFT - RIGHT : Math.ceil(Math.min(wanted, 1320));
    return new RoadScale(extent.from(), extent.to(), length, snapshot.lanes(), laneHeight);
  }

  /** An extent with all cars and the view, and a margin. */
  static View around(Snapshot snapshot, @Nullable View view) {
    TreeSet<Rational> points = new TreeSet<>();
    snapshot.cars().forEach(car -> points.addAll(List.of(car.position(), Cars.end(car))));
    if (view != null) {
      points.addAll(List.of(view.from(), view.to()));
    }
    if (points.size() < 2) {
      Rational point = points.isEmpty() ? Rational.ZERO : points.first();
      return View.of(0, 0, point.minus(Rational.of(5)), point.plus(Rational.of(5)));
    }
    Rational margin = points.last().minus(points.first()).dividedBy(Rational.of(40));
    return View.of(0, 0, points.first().minus(margin), points.last().plus(margin));
  }

  /** The x of a position; one beyond the picture is put on its edge. */
  double x(Rational position) {
    return LEFT
        + length * position.max(from).min(to).minus(from).dividedBy(to.minus(from)).doubleValue();
  }

  double top(int lane) {
    return TOP + (lanes - 1 - lane) * laneHeight;
  }

  double right() {
    return LEFT + length;
  }

  boolean shows(Rational start, Rational end) {
    return start.compareTo(to) <= 0 && end.compareTo(from) >= 0;
  }

  void describe(Drawing scene) {
    scene
        .data("from", from.doubleValue())
        .data("to", to.doubleValue())
        .data("left", LEFT)
        .data("right", right())
        .data("top", TOP)
        .data("lanes", lanes)
        .data("lane-height", laneHeight);
  }

  void axis(Drawing scene, double y) {
    Drawing axis = scene.group("").data("axis", "position");
    Style thin = Style.line(Style.GREY, 1);
    axis.arrow(thin, List.of(new Drawing.Point(LEFT, y), new Drawing.Point(right() + 12, y)));
    Rational step = step(60);
    double widest =
        Math.max(
            number(from.dividedBy(step).floor().times(step)).width(),
            number(to.dividedBy(step).floor().times(step)).width());
    step = step(Math.max(60, (int) widest + 24));
    for (Rational tick = from.negate().dividedBy(step).floor().negate().times(step);
        tick.compareTo(to) <= 0;
        tick = tick.plus(step)) {
      axis.line(thin, x(tick), y, x(tick), y + 4);
      axis.text(x(tick), y + 14, Drawing.Anchor.MIDDLE, number(tick));
    }
  }

  private static Label number(Rational value) {
    return Label.plain(value.toString(), 11);
  }

  /** The least of 1, 2 or 5 times a power of ten that takes so many pixels. */
  private Rational step(int pixels) {
    Rational least = to.minus(from).times(Rational.of(pixels, (long) length));
    Rational step = Rational.ONE;
    while (step.compareTo(least) > 0) {
      step = step.dividedBy(Rational.of(10));
    }
    for (int i = 0; step.compareTo(least) < 0; i++) {
      step = step.times(i % 3 == 1 ? Rational.of(5, 2) : Rational.of(2));
    }
    return step;
  }
}
