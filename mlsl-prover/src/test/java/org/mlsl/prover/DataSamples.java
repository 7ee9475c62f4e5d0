package org.mlsl.prover;

import java.util.List;
import java.util.StringJoiner;

/** Random controllers with data and messages. */
final class DataSamples {
  /** The car c is selected, received, or else ego. */
  private static final List<String> TESTS =
      List.of(
          "true",
          "true",
          "mark[c]",
          "!mark[c]",
          "c != ego",
          "friend = c",
          "friend != none",
          "owner = none",
          "owner = c",
          "owner != friend",
          "<cl(c)>",
          "!<re(c)>",
          "g * 2 = K",
          "forall d: !mark[d]",
          "exists d: mark[d] & d != c");

  private static final List<String> ACTIONS =
      List.of(
          "mark[c] := true",
          "mark[c] := !mark[c]",
          "mark[c] := false",
          "friend := c",
          "friend := owner",
          "owner := c",
          "owner := none",
          "g := 1",
          "g := K - g",
          "g := g / 2",
          "x := 0",
          "bad := mark[c]",
          "bad := mark[ego] & friend = c",
          "bad := exists d: d != ego & mark[d]",
          "mark[c] := exists d: <cl(d)>",
          "unclaim");

  private static final List<String> SHAPES =
      List.of(
          "when G",
          "when G & x > g",
          "select c in cars when G",
          "select i in 0..K when G & i * 2 = g",
          "when G send all(ego)",
          "when G & friend != none send all(friend)",
          "select c in cars when G send all(c)",
          "when G receive all(c)",
          "when G receive all(c)",
          "select c in cars when G send to[c](g)",
          "when G send to[friend](1)",
          "when G & v > 0 receive to[ego](v)",
          "select c in cars when G receive to[c](v)",
          "when G send go");

  private static final List<String> PROPERTIES =
      List.of("!bad", "!bad", "g != K", "owner = none", "forall c: <cl(c)> -> owner != c", "true");

  private DataSamples() {}

  static String model(Samples samples) {
    StringJoiner text = new StringJoiner("\n");
    text.add("horizon 4 sensors " + samples.pick(List.of("perfect", "regular")));
    text.add("const K = 2 int g in 0..K = 0 bool bad = false car owner = none");
    text.add("broadcast chan all(car) chan to[car](0..1) urgent broadcast chan go");
    text.add("controller C { clock x bool mark[car] = false");
    text.add("car friend = " + samples.pick(List.of("none", "ego")));
    text.add(
        "initial location q0 invariant " + samples.pick(List.of("true", "x <= g", "x <= 2 - g")));
    text.add(samples.pick(List.of("", "", "committed")) + " location q1");
    for (String ends : List.of("q0 -> q1", "q0 -> q0", "q1 -> q0", "q1 -> q1")) {
      String shape = samples.pick(SHAPES);
      boolean claims = samples.pick(List.of(true, false, false, false));
      String guard = "(" + samples.pick(TESTS) + ")" + (claims ? " & start < N" : "");
      String edge =
          shape.replace("G", guard)
              + (claims ? " do unclaim, claim(start + 1), " : " do ")
              + samples.pick(ACTIONS);
      boolean bindsCar = shape.contains("c in cars") || shape.contains("all(c)");
      text.add("edge " + ends + " " + (bindsCar ? edge : edge.replaceAll("\\bc\\b", "ego")));
    }
    return text.add("} prove C keeps " + samples.pick(PROPERTIES)).toString();
  }
}
