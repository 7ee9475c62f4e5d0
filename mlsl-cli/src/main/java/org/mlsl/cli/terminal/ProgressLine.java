package org.mlsl.cli.terminal;

import java.time.Duration;
import java.util.Locale;
import org.mlsl.model.Task;
import org.mlsl.verify.Statistics;

/** A line on a terminal that says how a long task is doing, and is gone when it ends. */
public final class ProgressLine implements AutoCloseable {
  private static final Duration QUIET = Duration.ofMillis(700);
  private static final Duration EVERY = Duration.ofMillis(200);

  private final Terminal terminal;
  private final Task task;
  private final long start = System.nanoTime();
  private Duration next = QUIET;
  private int width;

  public ProgressLine(Terminal terminal, Task task) {
    this.terminal = terminal;
    this.task = task;
  }

  public void show(Statistics statistics) {
    show(
        String.format(
            Locale.ROOT,
            "searching, %,d states, %,d MiB",
            statistics.states(),
            statistics.memory() >> 20));
  }

  public void showRuns(int runs) {
    show(String.format(Locale.ROOT, "sampling, %,d runs", runs));
  }

  private void show(String work) {
    Duration time = Duration.ofNanos(System.nanoTime() - start);
    if (terminal.interactive() && time.compareTo(next) >= 0) {
      next = time.plus(EVERY);
      write("  line " + task.place().line() + ": " + work + ", " + time.toSeconds() + " s");
    }
  }

  private void write(String text) {
    terminal.err().print("\r" + text + " ".repeat(Math.max(0, width - text.length())) + "\r");
    terminal.err().flush();
    width = text.length();
  }

  @Override
  public void close() {
    if (width > 0) {
      write("");
    }
  }
}
