package org.mlsl.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.mlsl.input.InputException;
import org.mlsl.model.Model;
import org.mlsl.model.Task;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mlsl check FILE...}. */
@Command(name = "check", description = "Run every task of each model file, in order.")
final class CheckCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "A model file, or - for standard input.")
  List<String> files = new ArrayList<>();

  @Mixin TaskOptions options = new TaskOptions();

  @Option(names = "--no-reductions", description = "Explore the zone graph of the full product.")
  boolean noReductions;

  @Option(
      names = "--cross-check",
      description = "Answer by every method that finishes within the limits, and compare.")
  boolean crossCheck;

  @Mixin ThreadsOption threads = new ThreadsOption();

  @Option(names = "--full-traces", description = "Print every step and car of long traces.")
  boolean fullTraces;

  @Option(
      names = "--report",
      paramLabel = "PAGE",
      description = "Also write one HTML page with explanations, pictures and a player for traces.")
  @Nullable String page;

  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    if (!threads.isUsable(terminal)) {
      return Tally.BAD_INPUT;
    }
    TaskRunner runner =
        new TaskRunner(
            terminal,
            options,
            options
                .checker()
                .withReductions(!noReductions)
                .withCrossCheck(crossCheck)
                .withThreads(threads.count),
            options.estimator().withThreads(threads.count));
    List<Report> reports = new ArrayList<>();
    reports.add(options.json ? new JsonReport(terminal) : new TextReport(terminal, fullTraces));
    if (page != null) {
      reports.add(new HtmlReport(terminal, OutputFile.of(page, files)));
    }
    for (String file : files) {
      Model model;
      try {
        model = terminal.read(file);
      } catch (InputException e) {
        reports.forEach(report -> report.mistakes(file, e));
        continue;
      }
      for (Report report : reports) {
        report.file(file, model);
      }
      for (Task task : model.tasks()) {
        Outcome outcome = runner.run(model, task);
        for (Report report : reports) {
          report.add(file, outcome);
        }
      }
    }
    int status = 0;
    for (Report report : reports) {
      status = report.finish();
    }
    return status;
  }
}
