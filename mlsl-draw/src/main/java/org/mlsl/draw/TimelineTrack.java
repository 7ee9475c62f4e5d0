package org.mlsl.draw;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.mlsl.acta.Instance;
import org.mlsl.acta.Network;
import org.mlsl.scene.Label;
import org.mlsl.scene.Style;
import org.mlsl.trace.State;
import org.mlsl.traffic.Car;

/**
 * One line of a timeline: the lanes of a car, or the locations of an instance.
 *
 * @param instance the instance's name, which is empty for lanes
 * @param cells what the line shows in each state
 */
record TimelineTrack(String name, String instance, List<Cell> cells) {
  record Cell(Label label, Style style) {}

  /** The tracks of one car, or the single track of an instance on no car, whose car is empty. */
  record Row(String car, List<TimelineTrack> tracks) {}

  static List<Row> rows(Network network, List<Car> cars, List<State> states) {
    List<Row> rows = new ArrayList<>();
    for (Car car : cars) {
      int tint = Style.tint(rows.size());
      List<TimelineTrack> tracks = new ArrayList<>();
      tracks.add(
          new TimelineTrack(
              "lanes",
              "",
              states.stream()
                  .map(state -> lanes(state.snapshot().car(car.name()), tint))
                  .toList()));
      for (Instance instance : network.instances()) {
        if (instance.car().equals(Optional.of(car.name()))) {
          tracks.add(locations(instance, states));
        }
      }
      rows.add(new Row(car.name(), tracks));
    }
    for (Instance instance : network.instances()) {
      if (instance.car().isEmpty()) {
        rows.add(new Row("", List.of(locations(instance, states))));
      }
    }
    return rows;
  }

  private static Cell lanes(Car car, int tint) {
    String reserved =
        car.reservedLanes().stream().map(String::valueOf).collect(Collectors.joining("+"));
    Style solid = Style.line(Style.INK, car.reservedLanes().size() > 1 ? 1.8 : 0.8).filled(tint);
    return car.claimedLane().isEmpty()
        ? new Cell(Label.plain(reserved, 11), solid)
        : new Cell(
            Label.plain(reserved + " cl " + car.claimedLane().getAsInt(), 11),
            Style.line(Style.INK, 1.3).with(Style.Dash.DOTTED).filled(Style.WHITE));
  }

  private static TimelineTrack locations(Instance instance, List<State> states) {
    Style style = Style.line(Style.GREY, 0.7).filled(Style.PALE);
    return new TimelineTrack(
        instance.controller().name(),
        instance.name(),
        states.stream()
            .map(state -> new Cell(Label.plain(state.location(instance.name()).name(), 11), style))
            .toList());
  }
}
