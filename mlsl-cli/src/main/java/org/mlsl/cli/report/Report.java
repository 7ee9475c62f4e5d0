package org.mlsl.cli.report;

import org.jspecify.annotations.Nullable;
import org.mlsl.cli.task.Outcome;
import org.mlsl.cli.terminal.Terminal;
import org.mlsl.input.Diagnostic;
import org.mlsl.input.InputException;
import org.mlsl.model.Model;
import org.mlsl.trace.ModellingException;
import org.mlsl.trace.Trace;

/** Receives what a command finds. Mistakes go to standard error, whatever the form of the rest. */
public abstract class Report {
  public final Terminal terminal;
  final OutcomeCounts counts = new OutcomeCounts();

  Report(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Starts a file that could be read. */
  public void file(String file, Model model) {}

  public final void mistakes(String file, InputException mistakes) {
    counts.addErrors(mistakes.diagnostics().size());
    for (Diagnostic diagnostic : mistakes.diagnostics()) {
      error(file, diagnostic, null);
    }
  }

  public final void add(String file, Outcome outcome) {
    counts.add(outcome);
    show(file, outcome);
    ModellingException error = outcome.error();
    if (error != null) {
      error(file, outcome.mistake().orElseThrow(), error.trace().orElse(null));
    }
    terminal.out().flush();
  }

  public void error(String file, Diagnostic diagnostic, @Nullable Trace trace) {
    terminal.report(diagnostic);
  }

  public abstract void show(String file, Outcome outcome);

  /** Ends the report, and returns the exit status. */
  public int finish() {
    return counts.status();
  }
}
