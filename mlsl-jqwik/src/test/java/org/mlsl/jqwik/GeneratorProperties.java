package org.mlsl.jqwik;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import org.mlsl.acta.Action;
import org.mlsl.acta.Controller;
import org.mlsl.acta.Edge;
import org.mlsl.acta.Location;
import org.mlsl.acta.Network;
import org.mlsl.evaluation.Evaluator;
import org.mlsl.formula.Formula;
import org.mlsl.model.LaneChange;
import org.mlsl.model.Model;
import org.mlsl.road.Cars;
import org.mlsl.trace.Semantics;
import org.mlsl.traffic.Car;
import org.mlsl.traffic.Rational;
import org.mlsl.traffic.Sensors;
import org.mlsl.traffic.Snapshot;
import org.mlsl.traffic.View;

class GeneratorProperties {
  private static final Evaluator SAFE = Evaluator.of(LaneChange.safe());

  private static void cover(Map<String, Boolean> facts, double percent) {
    facts.forEach(
        (label, fact) ->
            Statistics.label(label)
                .collect(fact)
                .coverage(
                    coverage ->
                        coverage
                            .check(true)
                            .percentage((Predicate<Double>) share -> share >= percent)));
  }

  private static boolean somePair(Snapshot snapshot, BiPredicate<Car, Car> test) {
    return snapshot.cars().stream()
        .anyMatch(a -> snapshot.cars().stream().anyMatch(b -> !a.equals(b) && test.test(a, b)));
  }

  @Property(seed = "1")
  void snapshotsFavourTheHardCases(@ForAll Snapshot snapshot) {
    cover(
        Map.of(
            "touching on a lane",
                somePair(
                    snapshot, (a, b) -> a.reserves(b.lane()) && Cars.end(a).equals(b.position())),
            "contained",
                somePair(
                    snapshot,
                    (a, b) ->
                        a.position().compareTo(b.position()) < 0
                            && Cars.end(a).compareTo(Cars.end(b)) >= 0),
            "level", somePair(snapshot, (a, b) -> a.position().equals(b.position())),
            "both borders",
                somePair(snapshot, (a, b) -> a.reserves(0) && b.reserves(snapshot.lanes() - 1)),
            "fractions", snapshot.cars().stream().anyMatch(car -> !car.size().isWhole()),
            "unsafe", !SAFE.holds(snapshot, snapshot.wholeRoad()),
            "safe", SAFE.holds(snapshot, snapshot.wholeRoad())),
        15);
  }

  @Property(seed = "2", tries = 500)
  void safeAndDenseHoldTogether(@ForAll @Safe @Dense Snapshot snapshot) {
    MlslAssertions.holds(LaneChange.safe(), snapshot);
    MlslAssertions.holds(
        Formula.parse("!((exists c: true) ; (!exists c: true) ; exists c: true)"), snapshot);
  }

  @Provide
  Arbitrary<Snapshot> configured() {
    return MlslArbitraries.snapshots()
        .withCars(30, 30)
        .withLanes(7, 7)
        .cruising()
        .withWholeNumbers()
        .withHorizon(Rational.of(9))
        .withSensors(Sensors.regular());
  }

  @Property(seed = "3", tries = 50)
  void optionsAreKeptAndNamesCanBeWritten(@ForAll("configured") Snapshot snapshot) {
    assertEquals(
        List.of(30, 7, Rational.of(9), Sensors.regular()),
        List.of(snapshot.cars().size(), snapshot.lanes(), snapshot.horizon(), snapshot.sensors()));
    assertTrue(
        snapshot.cars().stream()
            .allMatch(
                car ->
                    car.position().isWhole()
                        && car.claimedLane().isEmpty()
                        && car.reservedLanes().size() == 1));
    assertEquals(snapshot, Model.parse(snapshot.toString()).snapshot());
  }

  @Property(seed = "4")
  void anyFormulaSuitsAnySceneAndAnyViewAnySnapshot(
      @ForAll Formula formula, @ForAll Scene scene, @ForAll View view) {
    MlslAssertions.equivalent(formula, formula.not().not(), scene.snapshot(), view);
    boolean truth = Evaluator.of(formula).holds(scene.snapshot(), scene.view());
    cover(
        Map.of(
            "true",
            truth,
            "false",
            !truth,
            "chop",
            formula.toString().contains(";"),
            "quantifier",
            formula.toString().contains("exists")),
        20);
    cover(
        Map.of("no lane", scene.view().width() == 0, "point", scene.view().length().signum() == 0),
        3);
  }

  @Property(seed = "5", tries = 300)
  void eachActionLeadsToTheNextSnapshot(@ForAll ActionSequence sequence) {
    for (int i = 0; i < sequence.actions().size(); i++) {
      Controller once =
          Controller.builder("Once")
              .initial(Location.named("a"))
              .edge(Edge.of("a", "a").then(sequence.actions().get(i)))
              .build();
      Semantics semantics =
          Semantics.of(
              Network.builder(sequence.snapshots().get(i))
                  .run(once, sequence.cars().get(i))
                  .build());
      assertEquals(
          sequence.snapshots().get(i + 1),
          semantics
              .take(semantics.initial(), semantics.transitions(semantics.initial()).get(0))
              .snapshot());
    }
    cover(Map.of("keep", sequence.actions().stream().anyMatch(Action.Keep.class::isInstance)), 50);
  }

  @Property(seed = "6", tries = 150)
  void runsOfBackoffReplayAndAreSafe(@ForAll Run run) {
    assertEquals(run.states(), Semantics.of(run.network()).replay(run.trace()));
    run.states().forEach(state -> MlslAssertions.holds(LaneChange.safe(), state.snapshot()));
    cover(
        Map.of(
            "reserves",
            run.states().stream()
                .anyMatch(
                    state ->
                        state.snapshot().cars().stream()
                            .anyMatch(car -> car.reservedLanes().size() == 2))),
        25);
  }

  @Property(seed = "7", tries = 300)
  void runsOfAFileFindItsCrash(@ForAll @RunOf("../examples/broken/hasty.mlsl") Run run) {
    assertEquals("Hasty(A)", run.network().instances().get(0).name());
    cover(
        Map.of(
            "crash",
            run.states().stream()
                .anyMatch(state -> !SAFE.holds(state.snapshot(), state.snapshot().wholeRoad()))),
        2);
  }
}
