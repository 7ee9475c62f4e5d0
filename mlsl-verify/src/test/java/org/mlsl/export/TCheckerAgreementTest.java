package org.mlsl.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mlsl.model.Model;
import org.mlsl.model.Task;
import org.mlsl.query.Query;
import org.mlsl.query.Verdict;
import org.mlsl.trace.ModellingException;
import org.mlsl.verify.ModelChecker;

/** Runs TChecker itself on exports, where {@code tck-reach} is on the PATH. */
class TCheckerAgreementTest {
  private static final String BYSTANDER =
      """
      int g in 0..1 = 0
      controller P { clock x initial location a location b location c invariant g = 0
        edge a -> b when x = 1 do g := 1   edge b -> c }
      controller Q { initial location a invariant g = 0 location b edge a -> b when g = 1 }
      run P run Q
      check E<> P.b & Q.a & P.x > 1 expect false
      check E<> P.c expect false
      """;

  @TempDir Path folder;

  @BeforeEach
  void needsTChecker() {
    assumeTrue(
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getenv().getOrDefault("PATH", ""))
            .anyMatch(directory -> new File(directory, "tck-reach").canExecute()),
        "tck-reach is not on the PATH");
  }

  static Stream<String> networks() {
    return Stream.of(
        BYSTANDER + "check E<> P.b & Q.a  check E<> Q.b & P.x > 1",
        "invariants blocking " + BYSTANDER + "check E<> P.b expect false",
        """
        # The sender acts first, then the receivers in run order; guards read the state before.
        int g in 0..9 = 0 broadcast chan c
        controller Late { initial location a location b edge a -> b when g = 0 receive c do g := g + 1 }
        controller S { initial location a location b edge a -> b send c do g := 2 }
        controller Early { initial location a location b edge a -> b receive c do g := g + g }
        controller Deaf { initial location a location b edge a -> b when g = 2 receive c }
        run Early run S run Late run Deaf
        check A[] S.b -> g = 5 & Early.b & Late.b & Deaf.a
        check E<> S.b
        """,
        """
        # A committed listener that stays out gives a broadcast no priority.
        int g in 0..1 = 0 broadcast chan c
        controller S { clock x initial location a location b edge a -> b send c }
        controller C { initial committed location a urgent location b location d
          edge a -> d when g = 1 receive c   edge a -> b }
        run S run C
        check E<> S.b & C.a expect false
        check E<> C.a
        check E<> S.b & C.b
        check A[] S.x = 0
        """,
        """
        # The sender's invariant is read after the receiver has acted; no instance meets itself.
        int g in 0..1 = 0 chan c chan d
        controller S { initial location a location b invariant g = 1 location e invariant g = 0 location f
          edge a -> b send c   edge a -> e send c   edge a -> f send d   edge a -> f receive d }
        controller R { initial location a edge a -> a receive c do g := 1 }
        run R run S
        check E<> S.b
        check E<> S.e | S.f expect false
        """,
        """
        # Keywords, our own names, and goals within a delay.
        int fault in 0..1 = 0 int end in -2..0 = -2
        controller Monitor { clock nop, α initial location sync invariant nop < 2 location goal
          edge sync -> goal when nop >= 1 do α := 3, fault := 1, end := end + 1 }
        run Monitor
        check E<> Monitor.sync & Monitor.nop > 1 & Monitor.nop < 2
        check E<> Monitor.sync & Monitor.nop >= 2 expect false
        check A[] Monitor.goal -> Monitor.α >= 3 & end = -1 & fault = 1
        check E<> Monitor.goal & Monitor.α = 3 & Monitor.nop != 1
        """,
        """
        use lane_change
        car A at 10 size 5 reserves 2 car B at 12 size 5 reserves 0
        run Backoff on all
        check A[] safe
        check E<> <re(A) over re(B)> & Backoff(B).n = 1
        check E<> <cl(A) & cl(B)>
        check E<> <re(A) ; (free & Backoff(A).q3 & Backoff(A).x > 3)> expect false
        """);
  }

  static Stream<String> networksWithData() {
    String lowered =
        """
        int v in 0..5 = 5 clock now
        controller P { initial location a invariant now <= v location b edge a -> b }
        controller Q { clock x initial location a location b
          edge a -> b when x = 3 do v := 2, x := 0 }
        run P run Q
        check E<> P.a & now > 5 expect false
        check E<> P.a & Q.b & Q.x > 0 expect false
        check E<> P.b & Q.b & Q.x > 0
        """;
    return Stream.of(
        lowered + "check E<> P.a & Q.b",
        "invariants blocking " + lowered + "check E<> P.a & Q.b expect false",
        """
        # A bound holds even if nothing can move.
        int v in 0..5 = 2 controller P { clock x initial location a invariant x < v } run P
        check E<> P.x >= v expect false
        check E<> P.x > v - 1
        """,
        """
        # Division is exact, a remainder has the sign of the left side, and guards protect indexes.
        int n in -7..7 = -7 int i in 0..3 = 0 int a[3] in 0..9 = 0 bool odd = false
        controller P { initial location a
          edge a -> a when i < 3 & a[i] = 0 do a[i] := (i * i * 4) / 2, i := i + 1, odd := n % 2 = -1 }
        run P
        check A[] n / 2 < -3 & n / 2 > -4 & -n % 4 = 3 & 1 / n < 0
        check E<> odd & a[2] = 8 & a[1] = 2
        check E<> i > 0 & !odd expect false
        """,
        """
        # An urgent channel stops time only while a partner is ready for that very value.
        urgent chan go(0..1) int want in 0..1 = 0
        controller S { initial location a location b edge a -> b send go(1) }
        controller R { clock x initial location a invariant x <= 2 location b location c
          edge a -> b when x = 2 do want := 1, x := 0
          edge a -> c when k = want receive go(k)   edge b -> c when k = want receive go(k) }
        run S run R
        check E<> R.a & R.x = 2
        check E<> R.b & R.x > 0 expect false
        check E<> R.c & R.x > 0
        """,
        """
        # An urgent broadcast needs no listener, even at the start.
        urgent broadcast chan go clock now
        controller S { initial location a location b edge a -> b send go } run S as First
        check E<> First.a & now > 0 expect false
        check E<> First.b & now > 0
        """,
        """
        car A at 0 size 2 reserves 0 car B at 1 size 2 reserves 1
        car last = none int heard[car] in 0..2 = 0 chan tell[car](1..2)
        controller S { initial location a location b
          edge a -> b select c in cars, n in 1..2 when c != ego send tell[c](n) do last := ego
          edge a -> a receive tell[ego](k) do heard[last] := k }
        run S on all
        check E<> heard[B] = 2 & last = B & S(B).b
        check A[] forall c, d: S(c).b & S(d).b -> c = d
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "true; do g := i / 2; true; true",
        "true; do g := (i - 1) / 2; true; false",
        "true; do g := 1 % g; true; true",
        "true; do a[i] := 0; true; true",
        "true; do f := a[i] = 0; true; true",
        "true; when a[i] = 0; true; true",
        "true; when i < 3 & a[i] = 0; true; false",
        "true; when x >= i / 2; true; true",
        "true; send c(i); true; true",
        "a[i] = 0; do g := 1; true; true",
        "x <= a[i]; do g := 1; true; true",
        "true; do g := 1; a[i] = 0; true"
      })
  void aTermWithoutAValueIsAnErrorAndNoGoal(
      String invariant, String edge, String asked, boolean faulty) throws Exception {
    Model model =
        Model.parse(
            """
            lanes 1 int g in 0..1 = 0 int i in 0..3 = 3 int a[3] in 0..1 = 0 bool f = false chan c(0..2)
            controller P { clock x initial location p location q invariant %s edge p -> q %s } run P
            """
                .formatted(invariant, edge));
    Query query = model.query("E<> P.q & " + asked);
    String export = TChecker.of(model.network(), query).text();
    assertEquals(faulty, reaches("error", export));
    if (faulty) {
      assertThrows(
          ModellingException.class, () -> ModelChecker.create().check(model.network(), query));
      assertEquals(false, reaches("goal", export));
    }
  }

  @ParameterizedTest
  @MethodSource({"networks", "networksWithData"})
  void theGoalIsReachableAsTheVerdictSays(String text) throws Exception {
    for (Task task : Model.parse("lanes 3\n" + text).tasks()) {
      Task.Check check = (Task.Check) task;
      String export = TChecker.of(check.network(), check.query()).text();
      boolean witness =
          (check.expected() == Verdict.TRUE) == (check.query().kind() == Query.Kind.POSSIBLY);
      assertEquals(
          check.expected(),
          ModelChecker.create().check(check.network(), check.query()).verdict(),
          check.toString());
      assertEquals(witness, reaches("goal", export), check.toString());
      assertEquals(false, reaches("error", export), check.toString());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "g := 2; true",
        "g := g - 1, g := 0; true",
        "claim(0); true",
        "claim(2); true",
        "claim(-1); true",
        "claim(1), claim(1); true",
        "keep(1); true",
        "claim(1), keep(1); true",
        "claim(1), reserve, keep(2); true",
        "claim(1), reserve, keep(1), claim(2), reserve, keep(2), claim(3); true",
        "g := 1, claim(1), unclaim, claim(1), reserve, keep(1), claim(0), reserve, keep(0); false"
      })
  void noInvariantHidesAModellingError(String actions, boolean faulty) throws Exception {
    for (String invariant : List.of("x <= 1", "x < 0", "g = 7")) {
      Model model =
          Model.parse(
              """
          lanes 3 car A at 0 size 1 reserves 0 int g in 0..1 = 0
          controller P { clock x initial location a location b invariant %s edge a -> b when x > 1 do %s }
          run P on A
          """
                  .formatted(invariant, actions));
      Query query = model.query("E<> P(A).b");
      if (faulty) {
        assertThrows(
            ModellingException.class, () -> ModelChecker.create().check(model.network(), query));
      }
      String export = TChecker.of(model.network(), query).text();
      assertEquals(faulty, reaches("error", export), invariant);
      assertEquals(false, reaches("goal", export), invariant);
    }
  }

  private boolean reaches(String label, String export) throws IOException, InterruptedException {
    Path file = Files.writeString(folder.resolve("model.tck"), export);
    Process process =
        new ProcessBuilder("tck-reach", "-a", "covreach", "-l", label, file.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor(), output);
    assertTrue(output.contains("REACHABLE "), output);
    return output.contains("REACHABLE true");
  }
}
