package org.mlsl.cli;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.mlsl.explanation.Explanation;
import org.mlsl.model.Model;
import org.mlsl.model.Task;
import org.mlsl.prover.Proof;
import org.mlsl.prover.Prover;
import org.mlsl.statistics.Estimator;
import org.mlsl.trace.ModellingException;
import org.mlsl.verify.ModelChecker;

/** Hands each task to its engine. */
final class TaskRunner {
  private final Terminal terminal;
  private final @Nullable Duration timeout;
  private final TaskOptions options;
  private final ModelChecker checker;
  private final Estimator estimator;

  TaskRunner(Terminal terminal, TaskOptions options, ModelChecker checker) {
    this(terminal, options, checker, options.estimator());
  }

  TaskRunner(Terminal terminal, TaskOptions options, ModelChecker checker, Estimator estimator) {
    this.estimator = estimator;
    this.terminal = terminal;
    this.timeout = options.timeout;
    this.options = options;
    this.checker = checker;
  }

  Outcome run(Model model, Task task) {
    if (task instanceof Task.Eval eval) {
      return evaluate(eval);
    } else if (task instanceof Task.Check check) {
      return check(check);
    } else if (task instanceof Task.Estimate estimate) {
      return estimate(estimate);
    }
    return prove(options.prover(), model, task);
  }

  Outcome prove(Prover prover, Model model, Task task) {
    Proof proof = prover.prove(model, task);
    Outcome outcome = Outcome.of(task, proof);
    return options.explain
        ? ProofPrinter.explanation(task, proof).map(outcome::explained).orElse(outcome)
        : outcome;
  }

  private static String explanation(Task.Eval task) {
    return Explanation.of(task.formula(), task.snapshot(), task.view(), task.valuation()).text();
  }

  private Outcome check(Task.Check task) {
    try (ProgressLine progress = new ProgressLine(terminal, task)) {
      return Outcome.of(
          task, checker.withProgress(progress::show).check(task.network(), task.query()));
    } catch (ModellingException e) {
      return Outcome.failed(task, e);
    }
  }

  private Outcome estimate(Task.Estimate task) {
    try (ProgressLine progress = new ProgressLine(terminal, task)) {
      return Outcome.of(
          task, estimator.withProgress(progress::showRuns).estimate(task.network(), task.query()));
    } catch (ModellingException e) {
      return Outcome.failed(task, e);
    }
  }

  private Outcome evaluate(Task.Eval task) {
    FutureTask<Outcome> evaluation =
        new FutureTask<>(
            () -> {
              Outcome outcome = Outcome.of(task, task.holds());
              return options.explain ? outcome.explained(explanation(task)) : outcome;
            });
    if (timeout == null) {
      evaluation.run();
    } else {
      Thread thread = new Thread(evaluation, "mlsl-eval");
      thread.setDaemon(true);
      thread.start();
    }
    try {
      return timeout == null
          ? evaluation.get()
          : evaluation.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      return Outcome.unknown(task, "the time limit was reached");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Outcome.unknown(task, "the evaluation was cancelled");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof OutOfMemoryError) {
        return Outcome.unknown(task, "the evaluation ran out of memory");
      }
      throw new IllegalStateException(e.getCause());
    } finally {
      evaluation.cancel(true);
    }
  }
}
