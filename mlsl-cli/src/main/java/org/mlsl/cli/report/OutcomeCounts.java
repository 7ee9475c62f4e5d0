package org.mlsl.cli.report;

import org.mlsl.cli.task.Outcome;
import org.mlsl.query.Verdict;

/** Counts how the tasks ended, which decides the exit status. */
public final class OutcomeCounts {
  public static final int BAD_INPUT = 2;
  private static final int UNEXPECTED = 1;
  private static final int UNKNOWN = 3;

  private int expected;
  private int unexpected;
  private int unknown;
  private int errors;

  public void add(Outcome outcome) {
    if (outcome.error() != null || outcome.isFault()) {
      errors++;
    } else if (outcome.verdict() == Verdict.UNKNOWN) {
      unknown++;
    } else if (outcome.isUnexpected()) {
      unexpected++;
    } else {
      expected++;
    }
  }

  void addErrors(int count) {
    errors += count;
  }

  public int status() {
    return errors > 0 ? BAD_INPUT : unexpected > 0 ? UNEXPECTED : unknown > 0 ? UNKNOWN : 0;
  }

  boolean ranTasks() {
    return expected + unexpected + unknown > 0;
  }

  @Override
  public String toString() {
    return expected
        + " as expected"
        + (unexpected > 0 ? ", " + unexpected + " not as expected" : "")
        + (unknown > 0 ? ", " + unknown + " unknown" : "")
        + (errors > 0 ? ", " + errors + (errors == 1 ? " error" : " errors") : "");
  }
}
