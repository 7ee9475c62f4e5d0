package org.mlsl.picture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mlsl.road.Cars;
import org.mlsl.scene.Drawing;
import org.mlsl.scene.Label;
import org.mlsl.scene.Style;
import org.mlsl.traffic.Car;
import org.mlsl.traffic.Rational;
import org.mlsl.traffic.Snapshot;

/** Draws reservations and claims. Cars that overlap on a lane get a row each, so none is hidden. */
final class CarShapes {
  private static final double ROW = 21;

  /** A car's place on a lane, in one of the rows that its cluster of overlapping cars needs. */
  private record Slot(int lane, int row, List<Rational> rowEnds) {}

  private final Snapshot snapshot;
  private final Map<String, List<Slot>> slots = new HashMap<>();

  // Room for two rows from the start keeps the lanes still while a page drags one car past another.
  private int rows = 2;

  CarShapes(Snapshot snapshot) {
    this.snapshot = snapshot;
    Map<Integer, List<Rational>> clusters = new HashMap<>();
    for (Car car : snapshot.cars().stream().sorted(Comparator.comparing(Car::position)).toList()) {
      List<Integer> lanes = new ArrayList<>(car.reservedLanes());
      car.claimedLane().ifPresent(lanes::add);
      for (int lane : lanes) {
        List<Rational> ends = clusters.get(lane);
        if (ends == null || Collections.max(ends).compareTo(car.position()) <= 0) {
          ends = new ArrayList<>();
          clusters.put(lane, ends);
        }
        int row = 0;
        while (row < ends.size() && ends.get(row).compareTo(car.position()) > 0) {
          row++;
        }
        if (row == ends.size()) {
          ends.add(Cars.end(car));
        } else {
          ends.set(row, Cars.end(car));
        }
        rows = Math.max(rows, ends.size());
        slots.computeIfAbsent(car.name(), name -> new ArrayList<>()).add(new Slot(lane, row, ends));
      }
    }
  }

  double laneHeight() {
    return rows * ROW + 8;
  }

  void draw(Drawing scene, RoadScale scale) {
    for (int i = 0; i < snapshot.cars().size(); i++) {
      Car car = snapshot.cars().get(i);
      if (!scale.shows(car.position(), Cars.end(car))) {
        continue;
      }
      Drawing group =
          scene
              .group(car.toString())
              .data("car", car.name())
              .data("position", car.position())
              .data("size", car.size())
              .data("braking", car.braking());
      for (Slot slot : slots.getOrDefault(car.name(), List.of())) {
        draw(
            group.group("").data(car.claims(slot.lane()) ? "claims" : "reserves", slot.lane()),
            scale,
            car,
            slot,
            Style.tint(i));
      }
    }
  }

  private static void draw(Drawing group, RoadScale scale, Car car, Slot slot, int tint) {
    int count = slot.rowEnds().size();
    double height = count == 1 ? 24 : ROW - 3;
    double middle =
        scale.top(slot.lane()) + scale.laneHeight() / 2 + (slot.row() - (count - 1) / 2.0) * ROW;
    double top = middle - height / 2;
    double rear = scale.x(car.position());
    double front = Math.max(rear + 1, scale.x(car.position().plus(car.size())));
    double end = Math.max(front, scale.x(Cars.end(car)));
    boolean claim = car.claims(slot.lane());
    Style outline =
        claim ? Style.line(Style.INK, 1.5).with(Style.Dash.DOTTED) : Style.line(Style.INK, 1.2);
    group.box(rear, top, end - rear, height, 0, outline.filled(Style.WHITE));
    if (!claim) {
      group.box(rear, top, front - rear, height, 0, outline.filled(tint));
    }
    for (double x = front; x + 1 < end; x += 6) {
      double run = Math.min(6, end - x);
      group.line(
          Style.line(Style.GREY, 0.6), x, top + height, x + run, top + height * (1 - run / 6));
    }
    Label name = Label.bold(car.name(), 13);
    double size = Math.min(13, 13 * (front - rear - 2) / name.width());
    if (size >= 9) {
      group.text((rear + front) / 2, middle, Drawing.Anchor.MIDDLE, Label.bold(car.name(), size));
      return;
    }
    name = Label.bold(car.name(), 9);
    if (count == 1) {
      group.text(
          Math.min((rear + end) / 2, scale.right() + RoadScale.RIGHT - name.width() / 2),
          top - 6,
          Drawing.Anchor.MIDDLE,
          name);
    } else {
      group.text(end + 2, middle, Drawing.Anchor.START, name);
    }
  }
}
