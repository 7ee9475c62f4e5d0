package org.mlsl.prover;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlsl.model.ImperfectKnowledge;
import org.mlsl.model.LaneChange;
import org.mlsl.model.Model;
import org.mlsl.query.Verdict;
import org.mlsl.traffic.Sensors;

/** What the prover refuses of data and messages, and their modelling errors. See also data.mlsl. */
class DataTest {
  private static final String DECLARATIONS =
      """
      int g in 0..3 = 1  car owner = none  clock now  int a[2] in 0..1 = 0  bool seen[car] = false
      int half in 0..N / 2 = 0  chan hand(0..1)  chan to[car]  chan pair[2]  broadcast chan all(car)
      broadcast chan each[2]
      """;

  private static Proof prove(String text) {
    Model model = Model.parse(text);
    return Prover.create().prove(model, model.tasks().get(0));
  }

  private static Proof keepsTrue(String members) {
    return prove(
        DECLARATIONS + "controller C { initial location q " + members + " } prove C keeps true");
  }

  private static void assertRefused(String feature, Proof proof) {
    assertEquals(Verdict.UNKNOWN, proof.verdict());
    assertTrue(
        proof.reason().orElseThrow().startsWith("the prover cannot handle " + feature),
        proof::toString);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          edge q -> q when now > 1                            # a global clock
          edge q -> q do now := 0                             # a global clock
          edge q -> q do a[g] := 1                            # a global array
          edge q -> q do seen[ego] := true                    # a global array
          int own[2] in 0..1 = 0                              # an array with numbers
          edge q -> q do g := g * g                           # a product of variables
          edge q -> q when 0 * (1 / g) = 0                    # a division by a variable
          edge q -> q do g := (g + 1) % 4                     # a remainder
          edge q -> q when half = 0                           # a fraction in a declaration
          edge q -> q select i in 0..N / 2                    # a fraction in a range
          edge q -> q send hand(g / 2)                        # a fraction in a message
          clock x edge q -> q when x > g / 2                  # a fraction in the bound of a clock
          edge q -> q when <re(owner)>                        # a car variable in re
          edge q -> q when @owner true                        # a car variable in re
          bool b[car] = false edge q -> q when b[owner]       # a car variable as the index
          bool b[car] = false edge q -> q do b[owner] := true # a car variable as the index
          edge q -> q select i in 0..1 receive each[i]        # select on an edge that receives
          """)
  void aControllerIsRefusedByTheNameOfItsFeature(String members, String feature) {
    assertRefused(feature, keepsTrue(members));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          now = now       # a global clock
          a[0] = 0        # a global array
          seen[c]         # a global array
          owner = owner   # a car variable
          g * g >= 0      # a product of variables
          g % 2 < 2       # a remainder
          half >= 0       # a fraction in a declaration
          """)
  void aFormulaIsRefusedByTheNameOfItsFeature(String formula, String feature) {
    assertRefused(feature, prove(DECLARATIONS + "prove " + formula));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          edge q -> q do g := g / 2                                           # not a whole number
          edge q -> q send hand(g + 1)                                        # hand
          edge q -> q send pair[g + 1]                                        # pair
          edge q -> q send to[owner]                                          # none
          edge q -> q send all(owner)                                         # none
          edge q -> q send pair[0] edge q -> q receive pair[g + 1]            # pair
          edge q -> q send each[0] edge q -> q receive each[g + 1]            # each
          edge q -> q send to[ego] edge q -> q receive to[owner]              # none
          edge q -> q send each[0] edge q -> q receive each[0] do g := g / 2  # not a whole number
          """)
  void aModellingErrorIsFound(String members, String words) {
    Proof proof = keepsTrue(members);
    assertTrue(
        proof.error().map(Throwable::getMessage).orElse("").contains(words), proof::toString);
  }

  @Test
  void whatIsDeclaredButNotUsedIsNoObstacle() {
    assertEquals(
        Verdict.TRUE,
        prove(
                DECLARATIONS
                    + "controller C { clock now initial location q edge q -> q when now > 1 } prove C keeps true")
            .verdict());
    assertEquals(
        Verdict.TRUE,
        prove(
                "lanes 1 car A at 0 size 1 reserves 0 car first = A controller C { initial location q } prove C keeps true")
            .verdict());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          int a in 0..1 = 0      # do a := 1 - a
          bool seen[car] = false # do seen[ego] := true
          clock half             # when half > 1
          """)
  void aGlobalThatALocalHidesIsNoObstacle(String local, String edge) {
    Proof proof =
        prove(
            DECLARATIONS
                + "controller C { %s initial location q edge q -> q %s } prove C keeps true"
                    .formatted(local, edge));
    assertEquals(Verdict.TRUE, proof.verdict(), proof::toString);
  }

  @Test
  @Tag("slow")
  void aGlobalThatAnEdgeOfALibraryHidesIsNoObstacle() {
    Proof proof = prove("use imperfect_knowledge sensors regular clock c prove Asking keeps safe");
    assertEquals(Verdict.TRUE, proof.verdict(), proof::toString);
  }

  @Test
  void aHiddenCarVariableNamesNoParticularCar() {
    Proof proof =
        prove(
            """
            lanes 1 car A at 0 size 1 reserves 0 car n = A
            controller C { lane n = start initial location q edge q -> q when n > 0 }
            prove C keeps true
            """);
    assertEquals(Verdict.TRUE, proof.verdict(), proof::toString);
  }

  @Test
  void aGlobalCountsWhereItIsNotHidden() {
    String hiding = DECLARATIONS + "controller C { clock now, a initial location q } ";
    assertRefused("a global clock", prove(hiding + "prove C keeps now >= 0"));
    assertRefused("a global array", prove(hiding + "prove C keeps a[0] = 0"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          chan c(1..N) # when N > 0 send c(1)
          chan c(1..N) # receive c(v)
          """)
  void aRangeOfAChannelMustHaveAValueOnEveryRoad(String channel, String edge) {
    String rest = " controller C { initial location q edge q -> q " + edge + " } prove C keeps ";
    Proof proof = prove(channel + rest + "true");
    assertEquals(Verdict.UNKNOWN, proof.verdict(), proof::toString);
    assertTrue(
        proof.reason().orElseThrow().contains("the start may be a modelling error"),
        proof::toString);
    assertEquals(Verdict.TRUE, prove(channel + rest + "N > 0").verdict());
  }

  @Test
  void aCarOfTheModelIsAParticularCarEvenIfItIsCalledNone() {
    for (String rest :
        List.of(
            "controller C { initial location q } prove C keeps forall c: c != none",
            "car first = none controller C { initial location q } prove C keeps forall c: c != first")) {
      Proof proof = prove("lanes 1 car none at 0 size 1 reserves 0 " + rest);
      assertTrue(proof.reason().orElseThrow().contains("a particular car"), proof::toString);
    }
  }

  @Test
  @Tag("slow")
  void anAnswerThatMayComeAtTheTimeOutIsTooLate() {
    Proof proof =
        Prover.create()
            .withSensors(Sensors.regular())
            .keeps(ImperfectKnowledge.asking().with("t_answer", 2), LaneChange.safe());
    assertEquals(Verdict.FALSE, proof.verdict(), proof::toString);
  }
}
