package org.mlsl.cli.report;

import org.jspecify.annotations.Nullable;
import org.mlsl.cli.page.ReportPage;
import org.mlsl.cli.task.Outcome;
import org.mlsl.cli.terminal.OutputFile;
import org.mlsl.cli.terminal.Terminal;
import org.mlsl.input.Diagnostic;
import org.mlsl.model.Model;
import org.mlsl.trace.Trace;

/** The report for a browser, which is written when all tasks have ended. */
public final class HtmlReport extends Report {
  private final OutputFile target;
  private final ReportPage page = new ReportPage();

  public HtmlReport(Terminal terminal, OutputFile target) {
    super(terminal);
    this.target = target;
  }

  @Override
  public void file(String file, Model model) {
    page.file(file, model, model.warnings().stream().map(Terminal::asWarning).toList());
  }

  @Override
  public void show(String file, Outcome outcome) {
    page.add(TaskSummaries.of(outcome));
  }

  @Override
  public void error(String file, Diagnostic diagnostic, @Nullable Trace trace) {
    page.mistake(file, diagnostic);
  }

  @Override
  public int finish() {
    target.write(page.text(counts.toString()));
    return super.finish();
  }
}
