package org.mlsl.cli.command;

import java.util.concurrent.Callable;
import org.mlsl.cli.terminal.Terminal;
import org.mlsl.json.SnapshotJson;
import org.mlsl.traffic.Snapshot;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mlsl snapshot FILE}. */
@Command(
    name = "snapshot",
    description = "Print the snapshot of a model or JSON file, in either form.")
public final class SnapshotCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(
      paramLabel = "FILE",
      description = "A model file, a .json file, or - for standard input.")
  String file = "";

  @Option(names = "--to", paramLabel = "FORMAT", description = "json (default) or mlsl.")
  String format = "json";

  public SnapshotCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    if (!format.equals("json") && !format.equals("mlsl")) {
      throw Terminal.mistake("--to takes json or mlsl, not '" + format + "'");
    }
    Snapshot snapshot = terminal.readRoad(file).snapshot();
    // Both forms have the same limit on numbers, which the JSON writer checks.
    String json = PictureOptions.checked(() -> SnapshotJson.write(snapshot));
    terminal.print(format.equals("json") ? json : snapshot.toString());
    return 0;
  }
}
