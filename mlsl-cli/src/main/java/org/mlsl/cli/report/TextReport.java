package org.mlsl.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mlsl.cli.task.Outcome;
import org.mlsl.cli.terminal.Terminal;
import org.mlsl.model.Model;
import org.mlsl.model.Task;
import org.mlsl.prover.Proof;
import org.mlsl.query.Verdict;
import org.mlsl.statistics.Estimate;
import org.mlsl.trace.ModellingException;
import org.mlsl.trace.Trace;
import org.mlsl.trace.TraceText;
import org.mlsl.verify.Result;

/** The report for people: each task with its verdict and evidence, as soon as it ends. */
public final class TextReport extends Report {
  private static final int INDENT = 6;

  private final boolean fullTraces;

  /** The notes of the present file, each printed once. */
  private final List<String> notes = new ArrayList<>();

  private boolean started;
  private boolean afterTrace;

  public TextReport(Terminal terminal, boolean fullTraces) {
    super(terminal);
    this.fullTraces = fullTraces;
  }

  @Override
  public void file(String file, Model model) {
    terminal
        .out()
        .println(
            (started ? "\n" : "")
                + file
                + (model.tasks().isEmpty() ? " has no eval, check, estimate or prove task" : ""));
    terminal.out().flush();
    started = true;
    afterTrace = false;
    notes.clear();
  }

  @Override
  public void show(String file, Outcome outcome) {
    terminal.out().print(afterTrace ? "\n" : "");
    afterTrace = false;
    Task task = outcome.task();
    // An estimate without a comparison claims nothing that could be true.
    boolean figuresOnly =
        task instanceof Task.Estimate estimate
            && estimate.query().relation().isEmpty()
            && outcome.verdict() == Verdict.TRUE;
    String verdict =
        outcome.error() != null ? "error" : figuresOnly ? "done" : outcome.verdict().toString();
    String line = Integer.toString(task.place().line());
    terminal
        .out()
        .println(
            " ".repeat(Math.max(0, INDENT - 2 - line.length()))
                + line
                + "  "
                + verdict
                + " ".repeat(Math.max(1, 7 - verdict.length()))
                + task);
    if (outcome.isUnexpected()) {
      detail("NOT AS EXPECTED: the task expects " + task.expected());
    } else if (outcome.reason() != null && outcome.error() == null) {
      detail(outcome.reason());
    }
    if (task instanceof Task.Check check) {
      evidence(check, outcome);
    } else if (task instanceof Task.Estimate estimate) {
      evidence(estimate, outcome);
    } else if (!(task instanceof Task.Eval
        || task instanceof Task.Prove
        || task instanceof Task.Keeps)) {
      throw new IllegalStateException("unknown task: " + task);
    }
    Proof proof = outcome.proof();
    if (proof != null) {
      if (proof.bound().isPresent() || proof.cutOff().isPresent()) {
        detail(proof.toString());
      }
      terminal
          .out()
          .print(
              ProofPrinter.text(proof, fullTraces)
                  .replaceAll("(?m)^(?=.)", " ".repeat(INDENT + 7)));
    }
    if (outcome.explanation() != null) {
      detail(outcome.explanation());
    }
  }

  private void evidence(Task.Check task, Outcome outcome) {
    Result result = outcome.result();
    ModellingException error = outcome.error();
    if (result != null) {
      outcome.bound().ifPresent(this::detail);
      detail(
          result.statistics()
              + (result.reductions().isEmpty()
                  ? ""
                  : "; by " + String.join(", ", result.reductions())),
          result.notes());
      if (!result.methods().isEmpty()) {
        detail(
            (result.methods().size() == 1
                    ? "not cross-checked, as only one method answered: "
                    : "these methods agree: ")
                + String.join(", ", result.methods()));
      }
    }
    Optional<Trace> trace =
        result != null ? result.trace() : error != null ? error.trace() : Optional.empty();
    trace.ifPresent(run -> printTrace(text(task, run, fullTraces)));
  }

  private void evidence(Task.Estimate task, Outcome outcome) {
    Estimate estimate = outcome.estimate();
    ModellingException error = outcome.error();
    if (estimate != null) {
      detail(estimate.toString(), estimate.notes());
    }
    Optional<Trace> trace =
        estimate != null ? estimate.trace() : error != null ? error.trace() : Optional.empty();
    trace.ifPresent(
        run ->
            printTrace(
                (error == null ? "The first run that ended early:\n" : "")
                    + text(TraceText.of(task.network(), run), fullTraces)));
  }

  private void detail(String text, List<String> itsNotes) {
    StringBuilder line = new StringBuilder(text);
    List<String> fresh = new ArrayList<>();
    for (String note : itsNotes) {
      if (!notes.contains(note)) {
        notes.add(note);
        fresh.add("Note " + notes.size() + ": " + note);
      }
      line.append("; see note ").append(notes.indexOf(note) + 1);
    }
    detail(line.toString());
    fresh.forEach(this::detail);
  }

  private void detail(String text) {
    terminal.out().print(text.indent(INDENT + 7));
  }

  private void printTrace(String text) {
    terminal.out().print("\n" + text.replaceAll("(?m)^(?=.)", " ".repeat(INDENT)));
    afterTrace = true;
  }

  public static String text(Task.Check task, Trace trace, boolean full) {
    return text(TraceText.of(task.network(), trace).about(task.query()), full);
  }

  public static String text(TraceText trace, boolean full) {
    return trace
        .inFull(full)
        .text()
        .replace(" are left out\n", " are left out; --full-traces prints them\n");
  }

  @Override
  public int finish() {
    if (counts.ranTasks()) {
      terminal.out().println("\n" + counts);
    }
    return super.finish();
  }
}
