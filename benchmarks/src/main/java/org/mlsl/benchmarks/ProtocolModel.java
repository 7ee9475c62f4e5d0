package org.mlsl.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The usual benchmarks of timed automata, which have no cars and in which every process depends on
 * every other: Fischer's mutual exclusion (Lamport 1987), the CSMA/CD bus (Yovine 1997) and the
 * train gate (Yi, Pettersson and Daniels 1994). Each query is true, and needs all states.
 */
record ProtocolModel(String name, String model) {
  static ProtocolModel fischer(int size) {
    String model =
        cars(size)
            + """
            int owner in 0..%d = 0
            controller P(me = 0) {
              clock x
              initial location idle  location asks invariant x <= 10  location waits  location inside
              edge idle -> asks when owner = 0 do x := 0
              edge asks -> waits do x := 0, owner := me
              edge waits -> asks when owner = 0 do x := 0
              edge waits -> inside when x > 10 & owner = me
              edge inside -> idle do owner := 0 }
            """
                .formatted(size)
            + each(size, "run P(me = #) on C#\n")
            + exclusive(size, "P(C#).inside");
    return new ProtocolModel("fischer-" + size, model);
  }

  static ProtocolModel csmaCd(int size) {
    String model =
        cars(size)
            + """
            chan begin, busy, finish, jam[car]
            controller Bus {
              clock y
              int next in 1..%d = 1
              initial location idle  location active  location collision invariant y < 26
              committed location jamming
              edge idle -> active receive begin do y := 0
              edge active -> collision when y < 26 receive begin do y := 0
              edge active -> active when y >= 26 send busy
              edge active -> idle receive finish do y := 0
              edge collision -> jamming
              edge jamming -> idle when next > %d do y := 0, next := 1
            """
                .formatted(size + 1, size)
            + each(
                size, "  edge jamming -> jamming when next = # send jam[C#] do next := next + 1\n")
            + """
            }
            controller Station {
              clock x
              initial location waits  location sends invariant x <= 808  location retries invariant x < 52
              edge waits -> sends send begin do x := 0
              edge waits -> retries receive busy do x := 0
              edge waits -> waits receive jam[ego] do x := 0
              edge waits -> retries receive jam[ego] do x := 0
              edge sends -> waits when x = 808 send finish do x := 0
              edge sends -> retries when x < 26 receive jam[ego] do x := 0
              edge retries -> sends send begin do x := 0
              edge retries -> retries receive busy do x := 0
              edge retries -> retries receive jam[ego] do x := 0 }
            run Bus  run Station on all
            check A[] !(Bus.active & Station(C1).sends & Station(C2).sends)
            """;
    return new ProtocolModel("csma-cd-" + size, model);
  }

  /** The example, on a road with so many trains. */
  static ProtocolModel trainGate(int size) throws IOException {
    String example = Files.readString(Path.of("examples/protocols/train-gate.mlsl"));
    return new ProtocolModel(
        "train-gate-" + size, cars(size) + example.substring(example.indexOf("\nchan ")));
  }

  /** The same gate without arrays or values on channels: an edge for each train and place. */
  static ProtocolModel trainGateWrittenOut(int size) {
    StringJoiner shift = new StringJoiner(", ");
    StringBuilder edges = new StringBuilder();
    for (int slot = 1; slot <= size; slot++) {
      shift.add("s" + slot + " := " + (slot == size ? "0" : "s" + (slot + 1)));
      edges.append(
          each(
              size,
              """
                edge taken -> halting when queued = %d receive near[C#] do s%d := #, queued := %2$d
                edge halting -> taken when queued = %2$d & s%2$d = # send halt[C#]
              """
                  .formatted(slot - 1, slot)));
    }
    String model =
        cars(size)
            + "chan near[car], halt[car], resume[car], gone[car]\ncontroller Gate {\n"
            + each(size, "  int s# in 0.." + size + " = 0\n")
            + "  int queued in 0.."
            + size
            + " = 0\n  initial location vacant  location taken  committed location halting\n"
            + each(
                size,
                """
                  edge vacant -> taken when s1 = # send resume[C#]
                  edge vacant -> taken when queued = 0 receive near[C#] do s1 := #, queued := 1
                  edge taken -> vacant when s1 = # receive gone[C#] do %s, queued := queued - 1
                """
                    .formatted(shift))
            + edges
            + """
            }
            controller Train {
              clock x
              initial location away  location coming invariant x <= 20  location held
              location starting invariant x <= 15  location bridge invariant x <= 5
              edge away -> coming send near[ego] do x := 0
              edge coming -> bridge when x >= 10 do x := 0
              edge coming -> held when x <= 10 receive halt[ego]
              edge held -> starting receive resume[ego] do x := 0
              edge starting -> bridge when x >= 7 do x := 0
              edge bridge -> away when x >= 3 send gone[ego] }
            run Gate  run Train on all
            """
            + exclusive(size, "Train(C#).bridge");
    return new ProtocolModel("train-gate-written-out-" + size, model);
  }

  private static String cars(int size) {
    return "lanes 1\n" + each(size, "car C# at #000 size 1 reserves 0\n");
  }

  private static String each(int size, String text) {
    return IntStream.rangeClosed(1, size)
        .mapToObj(number -> text.replace("#", Integer.toString(number)))
        .collect(Collectors.joining());
  }

  private static String exclusive(int size, String inside) {
    StringJoiner query = new StringJoiner(" & ", "check A[] ", "\n");
    for (int one = 1; one <= size; one++) {
      for (int other = one + 1; other <= size; other++) {
        query.add(
            "!(%s & %s)"
                .formatted(
                    inside.replace("#", Integer.toString(one)),
                    inside.replace("#", Integer.toString(other))));
      }
    }
    return query.toString();
  }
}
