package org.mlsl.cli.page;

import java.util.List;
import org.mlsl.model.Task;
import org.mlsl.query.Verdict;

/**
 * What a page shows of a task that has ended.
 *
 * @param faulty whether a modelling error ended it
 * @param caveat what limits the verdict, and so must stand wherever it does; mostly empty
 * @param answer the figure that the task asked for, or empty
 */
public record TaskSummary(
    Task task,
    Verdict verdict,
    boolean faulty,
    String caveat,
    String answer,
    List<String> remarks,
    List<Evidence> evidence) {
  /** Returns a finding that has only a verdict. */
  public static TaskSummary of(Task task, Verdict verdict) {
    return new TaskSummary(task, verdict, false, "", "", List.of(), List.of());
  }

  public String word() {
    // An estimate without a comparison claims nothing that could be true.
    boolean figuresOnly =
        task instanceof Task.Estimate estimate && estimate.query().relation().isEmpty();
    return faulty ? "error" : figuresOnly && verdict == Verdict.TRUE ? "done" : verdict.toString();
  }

  public boolean isUnexpected() {
    return verdict != Verdict.UNKNOWN && verdict != task.expected();
  }
}
