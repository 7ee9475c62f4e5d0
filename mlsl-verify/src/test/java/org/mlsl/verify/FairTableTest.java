package org.mlsl.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlsl.acta.Controller;
import org.mlsl.acta.InvariantMode;
import org.mlsl.acta.Network;
import org.mlsl.formula.Formula;
import org.mlsl.model.LaneChange;
import org.mlsl.model.Model;
import org.mlsl.query.Query;
import org.mlsl.query.Verdict;
import org.mlsl.traffic.Car;
import org.mlsl.traffic.Snapshot;

/**
 * The tables of docs/fairness.md, beyond {@link FairTest}. Their slow rows run with {@code
 * -Dthorough}.
 */
class FairTableTest {
  private static final ModelChecker CHECKER = ModelChecker.create();
  private static final Controller FAIR = LaneChange.fair();
  private static final Controller ROUNDS = Model.parse("use rounds").controller("Rounds");

  /** Cars are {@code position} or {@code position:size}. */
  @ParameterizedTest
  @CsvSource({"3, 0 2, true", "3, 0 3 6, true", "4, 0 3 6, false"})
  void whoCanMoveDoes(int lanes, String cars, boolean everyStart) {
    assertLive(FAIR, lanes, cars, everyStart);
  }

  @EnabledIfSystemProperty(named = "thorough", matches = ".*")
  @ParameterizedTest
  @CsvSource({
    "4, 0 3 6, true",
    "5, 0 3 6, false",
    "3, 0 3 6 9, true",
    "4, 0 3 6 9, false",
    "4, 0 2 4 6, false",
    "3, 0 2:16 7 14, false",
    "3, 0 3 6 9 12, false",
    "4, 0 3 6 9 12, false",
    "3, 0 3 6 9 12 15, false",
    "5, 0 1 2 3, false"
  })
  void whoCanMoveDoesOnLargerRoads(int lanes, String cars, boolean everyStart) {
    assertLive(FAIR, lanes, cars, everyStart);
  }

  @ParameterizedTest
  @CsvSource({
    // Beside a staircase, and where claims could wait for one another in a circle.
    "3, 0 3 6 9, 0 1 2 0, 3",
    "3, 0 3 6 9, 0 2 1 0, 0",
    "4, 0 2 4 6, 2 0 3 1, 1",
    // Blocked by turns on either edge of the road.
    "3, 0 3 6, 1 0 1, 1",
    "3, 0 3 6, 1 2 1, 1"
  })
  void oneCarIsLiveUnderBlockingInvariants(int lanes, String cars, String start, int car) {
    assertLive(FAIR, road(lanes, cars, numbers(start)), car, InvariantMode.BLOCKING);
  }

  @EnabledIfSystemProperty(named = "thorough", matches = ".*")
  @ParameterizedTest
  @CsvSource("5, 4 8 10 12 13, 3 2 3 1 0, 1")
  void oneCarIsLiveOnLargerRoads(int lanes, String cars, String start, int car) {
    assertLive(FAIR, road(lanes, cars, numbers(start)), car, InvariantMode.REACTIVE);
  }

  @ParameterizedTest
  @CsvSource({"3, 0 2, true", "3, 0 3 6, false"})
  void underRoundsWhoCanMoveDoes(int lanes, String cars, boolean everyStart) {
    assertLive(ROUNDS, lanes, cars, everyStart);
  }

  /** Each way in which three or four cars can overlap so that they form one group. */
  @EnabledIfSystemProperty(named = "thorough", matches = ".*")
  @ParameterizedTest
  @CsvSource({
    "3, 0 3 6",
    "4, 0 3 6",
    "4, 0 1 2",
    "3, 0 3 6 9",
    "4, 0 3 6 9",
    "3, 0 2:16 7 14",
    "4, 0 2:16 7 14",
    "3, 0 3:12 7 10",
    "4, 0 3:12 7 10",
    "4, 0 2 4 6",
    "5, 0 1 2 3"
  })
  void underRoundsWhoCanMoveDoesOnEverySmallRoad(int lanes, String cars) {
    assertLive(ROUNDS, lanes, cars, true);
  }

  /**
   * Overlapping cars keep their order, and lane changes connect all safe lanes with one order. So a
   * car can move just if its lane differs among those.
   */
  private static void assertLive(
      Controller controller, int lanes, String cars, boolean everyStart) {
    int count = cars.split(" ").length;
    Map<List<Integer>, List<int[]>> byOrder = new LinkedHashMap<>();
    for (int code = 0; code < Math.pow(lanes, count); code++) {
      int digits = code;
      int[] start =
          IntStream.range(0, count).map(i -> digits / (int) Math.pow(lanes, i) % lanes).toArray();
      List<Integer> order = order(cars, start);
      if (!order.contains(0)) {
        byOrder.computeIfAbsent(order, unused -> new ArrayList<>()).add(start);
      }
    }
    int checked = 0;
    for (List<int[]> starts : byOrder.values()) {
      for (int[] start : everyStart ? starts : starts.subList(0, 1)) {
        for (int car = 0; car < count; car++) {
          int index = car;
          if (starts.stream().anyMatch(other -> other[index] != start[index])) {
            assertLive(controller, road(lanes, cars, start), car, InvariantMode.REACTIVE);
            checked++;
          }
        }
      }
    }
    assertTrue(checked >= count);
  }

  private static void assertLive(
      Controller controller, Snapshot road, int car, InvariantMode mode) {
    Network network = Network.builder(road).invariants(mode).runOnAll(controller).build();
    Formula changing = Formula.re("C" + car).over(Formula.re("C" + car)).somewhere();
    assertEquals(
        Verdict.TRUE,
        CHECKER.check(network, Query.leadsTo(Formula.truth(true), changing)).verdict(),
        "C" + car + " on " + road);
  }

  /** For each overlapping pair, the sign of the difference of their lanes. */
  private static List<Integer> order(String cars, int[] lanes) {
    List<int[]> spans = spans(cars);
    List<Integer> order = new ArrayList<>();
    for (int rear = 0; rear < lanes.length; rear++) {
      for (int front = rear + 1; front < lanes.length; front++) {
        if (spans.get(front)[0] < spans.get(rear)[0] + spans.get(rear)[1]) {
          order.add(Integer.signum(lanes[front] - lanes[rear]));
        }
      }
    }
    return order;
  }

  private static Snapshot road(int lanes, String cars, int[] start) {
    List<int[]> spans = spans(cars);
    return Snapshot.of(
        lanes,
        IntStream.range(0, start.length)
            .mapToObj(i -> Car.of("C" + i, spans.get(i)[0], spans.get(i)[1], start[i]))
            .toList());
  }

  private static List<int[]> spans(String cars) {
    return Stream.of(cars.split(" ")).map(car -> numbers(car.replace(':', ' ') + " 5")).toList();
  }

  private static int[] numbers(String text) {
    return Stream.of(text.split(" ")).mapToInt(Integer::parseInt).toArray();
  }
}
