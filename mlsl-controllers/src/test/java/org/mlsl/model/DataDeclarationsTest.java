package org.mlsl.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mlsl.model.DataModels.controller;
import static org.mlsl.model.DataModels.edge;
import static org.mlsl.model.DataModels.file;
import static org.mlsl.model.DataModels.meaning;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlsl.acta.Action;
import org.mlsl.acta.Channel;
import org.mlsl.acta.Controller;
import org.mlsl.acta.Domain;
import org.mlsl.acta.Edge;
import org.mlsl.acta.Instance;
import org.mlsl.acta.IntVariable;
import org.mlsl.acta.Location;
import org.mlsl.acta.Network;
import org.mlsl.formula.Formula;
import org.mlsl.formula.Term;
import org.mlsl.trace.Semantics;
import org.mlsl.trace.State;
import org.mlsl.traffic.Car;
import org.mlsl.traffic.Rational;
import org.mlsl.traffic.Snapshot;

/** Data and messages mean the same in a file, in Java, and in a file written from either. */
class DataDeclarationsTest {
  private static final Snapshot ROAD = Snapshot.of(2, Car.of("A", 0, 5, 0), Car.of("B", 9, 5, 1));

  static final String EVERYTHING =
      """
      lanes 2
      car A at 0 size 5 reserves 0
      car B at 9 size 5 reserves 1
      clock now
      bool used = true
      car owner = B
      int queue[3] in -1..2 = 1
      bool heard[car] = false
      urgent chan go[2]
      broadcast chan ask[car](car, 0..2)
      controller P(pace = 2) {
        clock t
        car asker = none
        initial location a rate pace / 2
        location b invariant t <= queue[0] * pace
        edge a -> b select i in 0..1, c in cars when c != ego send ask[c](ego, i + 1) do queue[i] := i % 2
        edge a -> a when k > 0 receive ask[ego](d, k) do asker := d, heard[d] := !used, now := 0
        edge b -> a receive go[queue[1]]
      }
      run P on A
      run P(pace = 3) on B as Slow
      check A[] forall z: P(z).b -> P(z).asker = none | heard[z]
      check sup{Slow.b}: now
      check inf: queue[0] + Slow.pace
      """;

  private static Term term(String text) {
    return Term.parse(text);
  }

  private static Network inJava() {
    Channel ask = Channel.broadcast("ask").perCar().carrying(Domain.cars(), Domain.range(0, 2));
    Controller controller =
        Controller.builder("P")
            .parameter("pace", 2)
            .clock("t")
            .variable(IntVariable.car("asker", Term.none()))
            .initial(Location.named("a").withRateTerm(term("pace / 2")))
            .location(Location.named("b").withInvariant(Formula.parse("t <= queue[0] * pace")))
            .edge(
                Edge.of("a", "b")
                    .select("i", Domain.range(0, 1))
                    .select("c", Domain.cars())
                    .when(Formula.parse("c != ego"))
                    .sendAt(ask, term("c"))
                    .carrying(Term.ego(), term("i + 1"))
                    .then(Action.assignElement(term("queue").at(term("i")), term("i % 2"))))
            .edge(
                Edge.of("a", "a")
                    .when(Formula.parse("k > 0"))
                    .receiveAt(ask, Term.ego())
                    .carrying(term("d"), term("k"))
                    .then(
                        Action.assign("asker", term("d")),
                        Action.assignTruth(term("heard[d]"), term("used").holds().not()),
                        Action.reset("now")))
            .edge(
                Edge.of("b", "a")
                    .receiveAt(Channel.handshake("go").array(2).urgent(), term("queue[1]")))
            .build();
    return Network.builder(ROAD)
        .clock("now")
        .variable(IntVariable.bool("used", true))
        .variable(IntVariable.car("owner", term("B")))
        .variable(IntVariable.of("queue", -1, 2, 1).array(Term.of(3)))
        .variable(IntVariable.bool("heard", false).perCar())
        .run(controller, "A")
        .runAs("Slow", controller.with("pace", 3), "B")
        .build();
  }

  private static String written(Model model) {
    ModelWriter writer = ModelWriter.of(model.network());
    for (Task task : model.tasks()) {
      writer = writer.check(((Task.Check) task).query(), true);
    }
    return writer.text();
  }

  @Test
  void aFileAndJavaMakeTheSameNetwork() {
    assertEquals(inJava(), Model.parse(EVERYTHING).network());
  }

  @Test
  void variablesStartAsDeclared() {
    State start = Semantics.of(inJava()).initial();
    assertEquals(Rational.ONE, start.value("queue[2]"));
    assertEquals(Rational.ONE, start.value("used"));
    assertEquals(Rational.ZERO, start.value("heard[B]"));
    assertEquals(Optional.of("B"), start.car("owner"));
    assertEquals(Optional.empty(), start.car("Slow.asker"));
  }

  @Test
  void aWrittenFileReadsBackTheSame() {
    assertEquals(meaning(EVERYTHING), meaning(written(Model.parse(EVERYTHING))));
  }

  @Test
  void aWrittenFileHasTheValuesOfConstants() {
    String model =
        "const K = -2, H = 1/2 int v in %s..3 = 0 check A[] v - %s > v / %s & v * %s < 1 - %s";
    assertEquals(
        written(Model.parse(model.formatted("-2", "-2", "(1/2)", "-2", "-2"))),
        written(Model.parse(model.formatted("K", "K", "H", "K", "K"))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "const",
        "bool",
        "select",
        "sup",
        "inf",
        "as",
        "cars",
        "guard",
        "sync",
        "assign",
        "rate",
        "priority",
        "system",
        "max",
        "Pr",
        "E"
      })
  void aNewWordCanNameAnythingBesideItsNewUse(String word) {
    for (String name :
        List.of("now", "used", "queue", "ask", "pace", "asker", "Slow", "B", "b", "k")) {
      String renamed = EVERYTHING.replaceAll("\\b" + name + "\\b", word);
      Model model = Model.parse(renamed);
      assertEquals(meaning(renamed), meaning(written(model)), name);
    }
  }

  @Test
  void aUsedFileBringsItsDataOnce() {
    Map<String, String> files =
        Map.of(
            "data.mlsl", "const K = 2 clock now bool b[K] = true chan c(0..K) check A[] false",
            "p.mlsl",
                "use \"data.mlsl\" controller P { initial location a edge a -> a send c(K) } run P as Q");
    Model model =
        Model.parse(
            "use \"p.mlsl\" use \"data.mlsl\" check E<> Q.a & b[K - 1] & now > K",
            Path.of("main.mlsl"),
            file -> files.getOrDefault(file.toString(), ""));
    assertEquals(List.of("now"), model.clocks());
    assertEquals(List.of("Q"), model.network().instances().stream().map(Instance::name).toList());
    assertEquals(1, model.tasks().size());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"use lane_change %s", "%s use lane_change", "use lane_change %s use lane_change"})
  void dataHidesTheNamesOfALibraryWhoseControllersStayAsTheyAre(String order) {
    String data = "const cc = 3, t = 9 bool safe = false clock x car n = none chan claiming(0..1)";
    Model model =
        Model.parse(
            order.formatted(data)
                + " lanes 2 car A at 0 size 5 reserves 0 run Timed on A eval A: cc = 3 & !safe");
    assertTrue(((Task.Eval) model.tasks().get(0)).holds());
    assertEquals(LaneChange.timed(), model.network().instance("Timed(A)").controller());
  }

  @Test
  void aModelWithoutCarsNeedsNoLanes() {
    assertEquals(1, Model.parse("bool b = false check A[] !b").snapshot().lanes());
    assertFalse(Model.parse("bool b = false prove b | !b").hasRoad());
  }

  private static void assertRefused(String cause, Edge edge) {
    String message =
        assertThrows(
                IllegalArgumentException.class,
                () ->
                    Network.builder(ROAD)
                        .clock("now")
                        .variable(IntVariable.of("v", 0, 1, 0))
                        .variable(IntVariable.of("a", 0, 1, 0).array(Term.of(2)))
                        .variable(IntVariable.car("o", Term.none()))
                        .run(
                            Controller.builder("P")
                                .initial(Location.named("p"))
                                .edge(edge)
                                .build()))
            .getMessage();
    assertTrue(String.valueOf(message).contains(cause), message);
  }

  @Test
  void javaIsHeldToTheRulesOfAFile() {
    Edge loop = Edge.of("p", "p");
    Channel values = Channel.handshake("m").carrying(Domain.range(0, 1));
    assertRefused("a is an array", loop.when(Formula.parse("a = 0")));
    assertRefused("v is no array", loop.when(Formula.parse("v[0] = 0")));
    assertRefused("v is no Boolean", loop.when(term("v").holds()));
    assertRefused("both as a car and as a number", loop.then(Action.assign("v", term("o"))));
    assertRefused("a clock", loop.send(values).carrying(term("now")));
    assertRefused("'z', which is no car", loop.send(values).carrying(term("z")));
    assertRefused("carries 1 value", loop.send(values));
    assertRefused("cannot depend on v", loop.select("i", Domain.range(Term.of(0), term("v"))));
    assertRefused(
        "i is a constant",
        loop.select("i", Domain.range(0, 1)).then(Action.assign("i", Term.of(1))));
    assertRefused(
        "urgent channel",
        loop.when(Formula.parse("now > 1")).send(Channel.handshake("u").urgent()));
  }
}
