package org.mlsl.ground;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.mlsl.acta.Network;
import org.mlsl.elaboration.Environment;
import org.mlsl.traffic.Car;
import org.mlsl.traffic.Snapshot;

/** Gives each location, variable and car of a network its cell. */
final class Cells {
  private final List<Cell> cells = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();

  Cells(Network network) {
    Snapshot snapshot = network.snapshot();
    for (Car car : snapshot.cars()) {
      add(
          "car " + car.name(),
          new Cell(0, LaneCode.highest(snapshot.lanes()), LaneCode.of(car), Cell.Content.LANES));
    }
  }

  void addVariables(String prefix, Environment environment) {
    environment
        .variables()
        .forEach(
            (name, range) ->
                add(prefix + name, new Cell(range.low(), range.high(), range.initial())));
  }

  int add(String name, Cell cell) {
    numbers.put(name, cells.size());
    cells.add(cell);
    names.add(name);
    return cells.size() - 1;
  }

  /** The cells so far, with their declared ranges. */
  List<Cell> all() {
    return Collections.unmodifiableList(cells);
  }

  List<String> names() {
    return List.copyOf(names);
  }

  int car(String name) {
    return named("car " + name);
  }

  int named(String name) {
    return Objects.requireNonNull(numbers.get(name), name);
  }

  /**
   * Returns all cells, with those that are not among the changing ones fixed at their initial
   * value.
   */
  List<Cell> finish(IntPredicate changing) {
    List<Cell> finished = new ArrayList<>();
    for (Cell cell : cells) {
      finished.add(
          changing.test(finished.size()) || cell.isClock()
              ? cell
              : new Cell(cell.initial(), cell.initial(), cell.initial()));
    }
    return finished;
  }
}
