package org.mlsl.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Times the default beside the full product and TChecker, on models where no reduction helps. */
final class ProtocolTable {
  private static final int RUNS = 3;

  private ProtocolTable() {}

  static void print(Path folder) throws IOException, InterruptedException {
    System.out.println(
        "\n| Model | Default | `--no-reductions` | Of the allowed time | States | TChecker | States"
            + " | Default is faster by |\n|---|--:|--:|--:|--:|--:|--:|--:|");
    for (ProtocolModel protocol :
        List.of(
            ProtocolModel.fischer(7),
            ProtocolModel.fischer(10),
            ProtocolModel.csmaCd(7),
            ProtocolModel.csmaCd(10),
            ProtocolModel.trainGate(6),
            ProtocolModel.trainGateWrittenOut(6),
            ProtocolModel.trainGate(8),
            ProtocolModel.trainGateWrittenOut(8))) {
      String file =
          Files.writeString(folder.resolve(protocol.name() + ".mlsl"), protocol.model()).toString();
      Measurement reduced = CheckerTable.own(RUNS, "4g", List.of(file));
      Measurement plain = CheckerTable.own(RUNS, "4g", List.of("--no-reductions", file));
      System.out.printf(
          Locale.ROOT,
          "| %s | %.2f s | %.2f s | %.2f | %,d | %s |%n",
          protocol.name(),
          reduced.seconds(),
          plain.seconds(),
          reduced.seconds() / (2 * plain.seconds() + 0.5),
          plain.total(CheckerTable.STATES),
          Measurement.isOnPath("tck-reach") ? peer(file, reduced) : "skipped | |");
    }
  }

  static String peer(String model, Measurement own) throws IOException, InterruptedException {
    String text =
        Measurement.of(1, "4g", List.of("./mlsl", "export", "--to", "tchecker", model)).output();
    Measurement peer =
        CheckerTable.peer(
            Files.writeString(Path.of(model + ".tck"), text),
            "tck-reach",
            "goal",
            "REACHABLE false");
    return String.format(
        Locale.ROOT,
        "%.2f s | %,d | %.1f×",
        peer.seconds(),
        peer.total(CheckerTable.PEER_STATES),
        peer.seconds() / own.seconds());
  }
}
