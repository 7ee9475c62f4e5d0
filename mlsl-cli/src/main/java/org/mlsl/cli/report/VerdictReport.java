package org.mlsl.cli.report;

import java.util.Objects;
import org.mlsl.cli.task.Outcome;
import org.mlsl.cli.terminal.Terminal;
import org.mlsl.prover.Proof;

/** The verdict alone, for a command that asks one question. */
public final class VerdictReport extends Report {
  public VerdictReport(Terminal terminal) {
    super(terminal);
  }

  @Override
  public void show(String file, Outcome outcome) {
    Proof proof = outcome.proof();
    if (proof != null) {
      terminal.out().print(proof + "\n" + ProofPrinter.text(proof, false));
      terminal.out().print(outcome.explanation() == null ? "" : "\n" + outcome.explanation());
      return;
    }
    terminal
        .out()
        .println(outcome.verdict() + (outcome.reason() == null ? "" : ": " + outcome.reason()));
    terminal.out().print(Objects.requireNonNullElse(outcome.explanation(), ""));
  }
}
