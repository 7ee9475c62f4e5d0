package org.mlsl.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Times worst waits under {@code Fair}. A run with an unexpected verdict ends the benchmark. */
final class LivenessTable {
  private static final int RUNS = 3;
  private static final int LONG_ROAD = 1000;

  private final Path folder;
  private final @Nullable Measurement yardstick;

  /** The yardstick is TChecker on chain-4. */
  LivenessTable(Path folder, @Nullable Measurement yardstick) {
    this.folder = folder;
    this.yardstick = yardstick;
  }

  void print() throws IOException, InterruptedException {
    System.out.println(
        "\n| Model | Time | Memory | States | Of TChecker's time for chain-4 |\n|---|--:|--:|--:|--:|");
    for (int cars = 4; cars <= 8; cars++) {
      row(
          new FairChain(cars, 4),
          "worst wait",
          FairChain.live(cars / 2, "within ?"),
          cars < 7 ? RUNS : 1);
    }
    row(new FairChain(6, 3), "worst wait", FairChain.live(3, "within ?"), RUNS);
    row(new FairChain(200, 3), "within 70", FairChain.live(101, "within 70"), RUNS);
    for (int cars : List.of(200, LONG_ROAD)) {
      row(
          new FairChain(cars, 4),
          "live, and within 57",
          FairChain.live(100, "") + FairChain.live(101, "within 57"),
          RUNS);
    }
    row(
        new FairChain(LONG_ROAD, 4),
        "every car live",
        IntStream.range(0, LONG_ROAD)
            .mapToObj(car -> FairChain.live(car, ""))
            .collect(Collectors.joining()),
        RUNS);
    String chain =
        Files.writeString(folder.resolve("chain-5.mlsl"), new Road(Road.Kind.CHAIN, 5).model())
            .toString();
    CheckerTable.row(
        "chain-5, `--no-reductions --engine diagrams`",
        CheckerTable.own(RUNS, "4g", List.of("--no-reductions", "--engine", "diagrams", chain)),
        yardstick);
    if (yardstick != null) {
      printBesidePeer();
    }
  }

  private String write(FairChain chain, String tasks) throws IOException {
    return Files.writeString(folder.resolve(chain.name() + ".mlsl"), chain.model(tasks)).toString();
  }

  private void row(FairChain chain, String question, String tasks, int runs)
      throws IOException, InterruptedException {
    Measurement own = CheckerTable.own(runs, "4g", List.of(write(chain, tasks)));
    long least = own.total("\"within\":");
    CheckerTable.row(
        chain.name() + ", " + question + (least > 0 ? " (" + least + ")" : ""), own, yardstick);
  }

  /** Its export of {@code A[] safe} makes TChecker visit all states, as any true query does. */
  private void printBesidePeer() throws IOException, InterruptedException {
    System.out.println(
        "\n| Model | Worst wait | `A[] safe`, full product | TChecker | States | Faster by |\n|---|--:|--:|--:|--:|--:|");
    for (int cars = 3; cars <= 4; cars++) {
      FairChain chain = new FairChain(cars, 4);
      Measurement wait =
          CheckerTable.own(RUNS, "4g", List.of(write(chain, FairChain.live(cars / 2, "within ?"))));
      String file = write(chain, "check A[] safe\n");
      Measurement safe =
          CheckerTable.own(RUNS, "4g", List.of("--no-reductions", "--engine", "diagrams", file));
      System.out.printf(
          Locale.ROOT,
          "| %s | %.2f s | %.2f s | %s |%n",
          chain.name(),
          wait.seconds(),
          safe.seconds(),
          ProtocolTable.peer(file, safe));
    }
  }
}
