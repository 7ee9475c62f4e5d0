package org.mlsl.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.mlsl.model.DataModels.assertMistake;
import static org.mlsl.model.DataModels.controller;
import static org.mlsl.model.DataModels.edge;
import static org.mlsl.model.DataModels.file;
import static org.mlsl.model.DataModels.query;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Mistakes in data and messages are reported once, at their place, in the words of the source. */
class DataMistakesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      const M = §v                                         # a constant is made of numbers
      const M = §N * N                                     # multiples of N
      const M = 5 §% (K - 2)                               # 5 % (K - 2) divides by 0
      const M = 2.5 §% 2                                   # not a whole number
      const §v = 1                                         # already declared
      const M = N + 1 lanes §M                             # cannot depend on N
      const M = §zz¶car A at M size 1 reserves 0          # 'zz' is not declared
      clock §K                                             # already declared
      bool f = §K                                          # expected 'false' or 'true'
      int §z in 1..3                                       # starts at 0, outside its range 1..3
      int §z in 0..3 = a[0]                                # cannot depend on a[0]
      int §z[0] in 0..3 = 0                                # at least 1 element
      int §z[v] in 0..3 = 0                                # the size of z cannot depend on v
      int §z[K / 4] in 0..3 = 0                            # must be a whole number
      car z = §1                                           # expected a car
      car §z = ego                                         # cannot depend on ego
      chan g[§K - 2]                                       # at least 1 element
      chan g[§N + 1]                                       # cannot depend on N
      chan g(§0..v)                                        # only numbers, constants and N
      urgent §g                                            # expected 'chan'
      lanes 1 §eval: a[K + 1] = 0                          # a[K + 1] is no element
      lanes 1 §eval: re(o)                                 # o is none
      def f = o = none check A[] exists none: §f           # hides it here
      def f = o = none prove re(none) & §f                 # hides it here
      def f = o = none controller Q { initial location a edge a -> a select none in cars when §f } # hides it here
      controller Q { initial location a } run Q run §Q     # as in 'run Q as P1'
      controller Q { initial location a } run Q as R run Q as §R # runs already
      controller Q { initial location a } run Q on all as §R # names one instance
      controller Q { initial location a } run Q as R run Q as S check §A[] Q.a # any of [R, S]
      controller Q(i = 0) { int j in 0..i = 1 initial location a } run §Q as R # in R, j starts at 1
      controller Q { car z = ego initial location a } run §Q # needs a car
      chan g(2..1) controller Q { initial location a edge a -> a receive g(k) } run §Q # no value lies in 2..1
      """)
  void inDeclarations(String text, String cause) {
    assertMistake(file(text), cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      int z in 0..3 = §z check A[] z = 1                   # 'z' is not declared
      const M = §M check A[] M = 1                         # 'M' is not declared
      chan g(0..§g)                                        # 'g' is not declared
      lanes 1 car A at §A size 1 reserves 0                # expected a position
      controller Q { initial location a edge a -> a send §Q } run Q # no channel 'Q'
      controller Q { initial location a edge a -> a when §Q > 1 } run Q # 'Q' is not declared
      controller Q { initial location r invariant §r } run Q # 'r' is not declared
      """)
  void aDeclarationThatUsesItsOwnNameIsNotDroppedInSilence(String text, String cause) {
    assertMistake(file(text), cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      select §v in 0..1            # already declared
      select i in 0..1, j in §0..i # narrow it with 'when'
      select i in 0..1 do §i := 1  # 'i' is neither
      when §x > 1 send u           # urgent channel cannot have a clock guard
      when §2 * x < K              # as in 2 * x < K
      when §x > K / 4              # the bound in x > K / 4
      when §a[x] = 0               # as in a[x] = 0
      when §len * v > 2            # unlike in len * v
      when §a = 0                  # as in a[0]
      when §v[0] = 0               # v is no array
      when a[§o] = 0               # o is a car
      when §o < o                  # cars allow only = and !=
      when v = §none               # none is a car
      when §P.p                    # only the query
      send §c[1]                   # takes no index
      send §e                      # as in e[0]
      send §m                      # carries 1 value, not 0
      send m(1, §2)                # one too many
      send m(§o)                   # o is a car
      send m(§x)                   # a clock cannot be sent
      receive m(§v)                # a new name
      receive m(§1)                # when k = 1
      receive m(k) do §x := k      # k is neither
      do §K := 1                   # 'K' is neither
      do §a[x] := 0                # a clock cannot be an index
      do §b := x > 1               # cannot read a clock
      do o := §0                   # expected a car
      location r rate §v           # only numbers, constants and parameters
      """)
  void inEdges(String text, String cause) {
    assertMistake(edge(text), cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      §sup: P.x + K         # unlike P.x + K
      sup: §o               # o is a car
      inf: §P.p             # this is a location
      sup{P.q} §P.x         # expected ':'
      §nonzeno sup: v       # speaks of states
      A[] forall z: §P(z).p # P runs on no car
      §E<> P.x - P.y > K    # as in P.x - P.y > K
      """)
  void inQueries(String text, String cause) {
    assertMistake(query(text), cause);
  }

  @Test
  void arraysHaveALimitTogether() {
    Model.parse("int a[99999] in 0..1 = 0 bool b = false check A[] b");
    assertMistake("int a[99999] in 0..1 = 0 bool §b[2] = false check A[] true", "100000 elements");
  }

  @Test
  void theChoicesOfAnEdgeAndOfAllInstancesHaveLimits() {
    String controller =
        "chan c(1..1000) controller P { initial location a edge a -> a select i in 1..%d receive c(j) }\n";
    String twenty = numbered("run P as P%d\n", 20);
    assertEquals(20, Model.parse(controller.formatted(1000) + twenty).network().instances().size());
    assertMistake(
        controller.formatted(1001) + "run §P",
        "1000000 choices of what to select and send, unlike edge a -> a select i in 1..1001");
    assertMistake(controller.formatted(1000) + twenty + "run §P", "at most 20000000");
  }

  @Test
  void globalClocksAndConstantsHaveLimits() {
    assertMistake(numbered("clock x%d\n", 1000) + "clock §y", "at most 1000 global clocks");
    assertMistake(
        "const K = " + "9".repeat(500) + " const M = §K * K", "this constant has too many digits");
    assertMistake("const K = " + "1 * ".repeat(200) + "§1", "at most 200 parts");
  }

  @Test
  void aFormulaThatIsWrittenOutByCasesHasALimit() {
    assertMistake(query("§A[] " + "a[v] = 0 <-> ".repeat(25) + "b"), "at most 2000000 parts");
  }

  private static String numbered(String format, int count) {
    return IntStream.range(0, count).mapToObj(format::formatted).collect(Collectors.joining());
  }
}
