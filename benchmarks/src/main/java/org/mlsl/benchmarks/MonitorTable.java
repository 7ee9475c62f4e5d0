package org.mlsl.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Times the whole command on a million rows from SUMO, beside RTAMT. */
final class MonitorTable {
  private static final int REPEATS = 3;
  private static final String HEAP = "256m";
  private static final String SMALL_HEAP = "32m";
  private static final String ONE_RULE = "--rule=safe_distance";

  /** So many simulated seconds give a million rows, and a tenth of that. */
  private static final String LONG = "1620";

  private static final String SHORT = "200";

  private record Run(long rows, double seconds) {}

  private MonitorTable() {}

  static void print(Path folder) throws IOException, InterruptedException {
    if (!Measurement.isOnPath("sumo")) {
      System.out.println("\nThe monitor is skipped: sumo is not on the PATH.");
      return;
    }
    Path large = record(folder.resolve("sumo-long"), LONG);
    Path small = record(folder.resolve("sumo-short"), SHORT);
    Path table = folder.resolve("sumo-long.csv");
    Measurement.of(
        1,
        HEAP,
        List.of("sh", "-c", "./mlsl convert \"$0\" > \"$1\"", large.toString(), table.toString()));
    System.out.println(
        "\n| Monitor | Rules | Input | Rows | Time | Processor time | Memory | Rows a second | Rows too close |\n|---|---|---|--:|--:|--:|--:|--:|--:|");
    Run one = mlsl("safe distance | FCD", HEAP, List.of(large.toString(), ONE_RULE));
    Run onCsv = mlsl("safe distance | CSV", HEAP, List.of(table.toString(), ONE_RULE));
    Run all = mlsl("all seven | FCD", HEAP, List.of(large.toString()));
    Run many = mlsl("all seven | FCD", SMALL_HEAP, List.of(large.toString()));
    Run few = mlsl("all seven | FCD", SMALL_HEAP, List.of(small.toString()));
    String rtamt = System.getenv("RTAMT");
    if (rtamt == null) {
      System.out.println(
          "\nRTAMT is skipped: the variable RTAMT does not name the folder of its sources.");
    } else {
      Path gaps = folder.resolve("gaps.csv");
      GapTable.write(large, gaps);
      Run online = rtamt(rtamt, "online", 1, gaps, one);
      Run offline = rtamt(rtamt, "offline", REPEATS, gaps, one);
      System.out.printf(
          Locale.ROOT,
          "%nOn FCD, mlsl judges %.1f times the rows a second of RTAMT offline, and %.1f times those of RTAMT online.%n"
              + "On CSV, it judges %.1f times those of RTAMT offline.%n",
          offline.seconds / one.seconds,
          online.seconds / one.seconds,
          offline.seconds / onCsv.seconds);
    }
    System.out.printf(
        Locale.ROOT,
        "All rules take %.1f times as long as one. In the same heap, %.1f times the rows take %.1f times as long.%n",
        all.seconds / one.seconds,
        (double) many.rows / few.rows,
        many.seconds / few.seconds);
  }

  private static Run rtamt(String sources, String mode, int repeats, Path gaps, Run own)
      throws IOException, InterruptedException {
    String python = System.getenv().getOrDefault("PYTHON", "python3");
    String script = "benchmarks/src/main/python/safe_distance.py";
    Measurement peer =
        Measurement.of(
            repeats,
            HEAP,
            List.of("env", "PYTHONPATH=" + sources, python, script, mode, gaps.toString()));
    return row(
        "RTAMT, " + mode + " | safe distance | gaps",
        own.rows,
        peer,
        peer.total("violating rows: "));
  }

  private static Path record(Path folder, String seconds) throws IOException, InterruptedException {
    Measurement.of(1, HEAP, List.of("examples/monitoring/sumo/record", folder.toString(), seconds));
    return folder.resolve("fcd.xml");
  }

  /** Runs the command, and prints a row of the table. */
  private static Run mlsl(String what, String heap, List<String> arguments)
      throws IOException, InterruptedException {
    // The status is 1, since rules are violated.
    List<String> command =
        new ArrayList<>(
            List.of("sh", "-c", "./mlsl monitor traffic_rules \"$@\"; test $? = 1", "sh"));
    command.addAll(arguments);
    Measurement whole = Measurement.of(REPEATS, heap, command);
    long rows = number("([0-9,]+) rows", whole.output());
    return row(
        "mlsl, -Xmx" + heap + " | " + what,
        rows,
        whole,
        number("safe_distance +\\w+ +\\d+ +\\d+ +(\\d+)", whole.output()));
  }

  private static long number(String pattern, String output) {
    return Long.parseLong(
        Pattern.compile(pattern)
            .matcher(output)
            .results()
            .findFirst()
            .orElseThrow()
            .group(1)
            .replace(",", ""));
  }

  private static Run row(String head, long rows, Measurement whole, long violating) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %,d | %.2f s | %.2f s | %,d MiB | %,d | %,d |%n",
        head,
        rows,
        whole.seconds(),
        whole.processorSeconds(),
        whole.mebibytes(),
        Math.round(rows / whole.seconds() / 1000) * 1000,
        violating);
    return new Run(rows, whole.seconds());
  }
}
