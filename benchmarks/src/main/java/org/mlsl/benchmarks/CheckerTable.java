package org.mlsl.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlsl.benchmarks.Road.Kind;

/** Times the command beside TChecker. A run with an unexpected verdict ends the benchmark. */
final class CheckerTable {
  static final String STATES = "\"states\":";
  static final String PEER_STATES = "STORED_STATES ";
  private static final int RUNS = 3;

  private final Path folder;
  private final boolean hasPeer =
      Measurement.isOnPath("tck-reach") && Measurement.isOnPath("tck-liveness");

  private @Nullable Measurement yardstick;

  CheckerTable(Path folder) {
    this.folder = folder;
  }

  /** TChecker on chain-4, measured once; null without TChecker. */
  @Nullable Measurement yardstick() throws IOException, InterruptedException {
    if (yardstick == null && hasPeer) {
      yardstick = peer(new Road(Kind.CHAIN, 4));
    }
    return yardstick;
  }

  void print() throws IOException, InterruptedException {
    if (!hasPeer) {
      System.out.println(
          "\nSKIPPED: the comparison with TChecker, since tck-reach and tck-liveness are not both on the PATH.");
    }
    System.out.println(
        "\n| `--no-reductions` | Time | Memory | States | TChecker | Memory | States | Faster by |\n|---|--:|--:|--:|--:|--:|--:|--:|");

    for (Road road :
        List.of(new Road(Kind.CHAIN, 4), new Road(Kind.LIVE, 5), new Road(Kind.STARVE, 5))) {
      Measurement own = own(RUNS, "4g", List.of("--no-reductions", write(road)));
      Measurement peer = hasPeer ? peer(road) : null;
      yardstick = yardstick == null ? peer : yardstick;
      System.out.println(
          "| "
              + road.name()
              + " | "
              + own.cells(STATES)
              + " | "
              + (peer == null
                  ? "skipped | | | |"
                  : peer.cells(PEER_STATES)
                      + String.format(Locale.ROOT, " | %.1f× |", peer.seconds() / own.seconds())));
    }
    System.out.println(
        "\n| Model | Time | Memory | States | Of TChecker's time for chain-4 |\n|---|--:|--:|--:|--:|");

    for (Road road :
        List.of(
            new Road(Kind.CHAIN, 12),
            new Road(Kind.CHAIN, 200),
            new Road(Kind.PAIRS, 1000),
            new Road(Kind.STARVE, 5),
            new Road(Kind.STARVE, 12),
            new Road(Kind.LIVE, 12),
            new Road(Kind.STARVE, 1000),
            new Road(Kind.LIVE, 1000))) {
      row(road.name(), own(RUNS, "2g", List.of(write(road))), yardstick);
    }
    row(
        "the paper's three models",
        own(
            RUNS,
            "2g",
            Stream.of("0-original", "1-timed", "2-backoff")
                .map(name -> "examples/paper/lcp-" + name + ".mlsl")
                .toList()),
        yardstick);
  }

  static void row(String name, Measurement own, @Nullable Measurement yardstick) {
    System.out.println(
        "| "
            + name
            + " | "
            + own.cells(STATES)
            + " | "
            + (yardstick == null
                ? "skipped"
                : String.format(Locale.ROOT, "%.2f×", own.seconds() / yardstick.seconds()))
            + " |");
  }

  private String write(Road road) throws IOException {
    return Files.writeString(folder.resolve(road.name() + ".mlsl"), road.model()).toString();
  }

  static Measurement own(int runs, String heap, List<String> arguments)
      throws IOException, InterruptedException {
    return Measurement.of(
        runs,
        heap,
        Stream.concat(Stream.of("./mlsl", "check", "--json"), arguments.stream()).toList());
  }

  private Measurement peer(Road road) throws IOException, InterruptedException {
    Path file = Files.writeString(folder.resolve(road.name() + ".tck"), TCheckerModel.of(road));
    return road.kind() == Kind.CHAIN
        ? peer(file, "tck-reach", "never", "REACHABLE false")
        : peer(file, "tck-liveness", "starving", "CYCLE " + (road.kind() == Kind.STARVE));
  }

  /** The fastest of the peer's algorithms and settings that suit the question. */
  static Measurement peer(Path file, String program, String label, String expected)
      throws IOException, InterruptedException {
    List<Measurement> runs = new ArrayList<>();
    for (String algorithm :
        program.equals("tck-reach")
            ? List.of("aLU-covreach", "covreach")
            : List.of("couvscc", "ndfs")) {
      Measurement run =
          Measurement.of(
              1,
              "4g",
              List.of(
                  program,
                  "-a",
                  algorithm,
                  "-l",
                  label,
                  "--table-size",
                  "2000003",
                  file.toString()));
      if (!run.output().contains(expected)) {
        throw new IOException("TChecker disagrees on " + file + ": " + run.output());
      }
      runs.add(run);
    }
    return Collections.min(runs, Comparator.comparingDouble(Measurement::seconds));
  }
}
