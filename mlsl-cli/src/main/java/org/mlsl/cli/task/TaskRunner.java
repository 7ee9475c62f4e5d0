package org.mlsl.cli.task;

import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mlsl.cli.terminal.ProgressLine;
import org.mlsl.cli.terminal.Terminal;
import org.mlsl.limit.Watchdog;
import org.mlsl.model.Model;
import org.mlsl.model.Task;
import org.mlsl.prover.Proof;
import org.mlsl.prover.Prover;
import org.mlsl.prover.Scenario;
import org.mlsl.query.Verdict;
import org.mlsl.statistics.Estimator;
import org.mlsl.trace.ModellingException;
import org.mlsl.trace.Semantics;
import org.mlsl.trace.State;
import org.mlsl.verify.ModelChecker;

/** Hands each task to its engine. */
public final class TaskRunner {
  private final Terminal terminal;
  private final @Nullable Duration timeout;
  private final boolean explain;
  private final ModelChecker checker;
  private final Estimator estimator;

  public TaskRunner(Terminal terminal, @Nullable Duration timeout, boolean explain) {
    this(terminal, timeout, explain, ModelChecker.create(), Estimator.create());
  }

  public TaskRunner(
      Terminal terminal,
      @Nullable Duration timeout,
      boolean explain,
      ModelChecker checker,
      Estimator estimator) {
    this.terminal = terminal;
    this.timeout = timeout;
    this.explain = explain;
    this.checker = timeout == null ? checker : checker.withTimeout(timeout);
    this.estimator = timeout == null ? estimator : estimator.withTimeout(timeout);
  }

  /** Runs one task out of a terminal's sight, until it ends, times out or is cancelled. */
  public static Outcome runQuietly(
      Model model, Task task, @Nullable Duration limit, BooleanSupplier cancelled) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    return new TaskRunner(
            new Terminal(InputStream.nullInputStream(), nowhere, nowhere, false),
            limit,
            false,
            ModelChecker.create().withCancellation(cancelled),
            Estimator.create().withCancellation(cancelled))
        .run(model, task, () -> Prover.create().withCancellation(cancelled));
  }

  public Outcome run(Model model, Task task) {
    return run(model, task, Prover::create);
  }

  private Outcome run(Model model, Task task, Supplier<Prover> prover) {
    if (task instanceof Task.Eval eval) {
      return evaluate(eval);
    } else if (task instanceof Task.Check check) {
      return check(check);
    } else if (task instanceof Task.Estimate estimate) {
      return estimate(estimate);
    } else if (task instanceof Task.Prove || task instanceof Task.Keeps) {
      return prove(prover.get(), model, task);
    }
    throw new IllegalStateException("unknown task: " + task);
  }

  public Outcome prove(Prover prover, Model model, Task task) {
    Proof proof = (timeout == null ? prover : prover.withTimeout(timeout)).prove(model, task);
    Outcome outcome = Outcome.of(task, proof);
    return explain ? explanation(task, proof).map(outcome::explained).orElse(outcome) : outcome;
  }

  /** Says why a false claim fails in its counter-model, or at the end of a controller's run. */
  private static Optional<String> explanation(Task task, Proof proof) {
    Scenario scenario = proof.scenario().orElse(null);
    if (scenario == null || proof.verdict() != Verdict.FALSE) {
      return Optional.empty();
    } else if (task instanceof Task.Keeps kept) {
      Semantics semantics = Semantics.of(scenario.network());
      List<State> states = semantics.replay(scenario.trace().orElseThrow());
      State last = states.get(states.size() - 1);
      return Optional.of(
          "At the end of the run:\n" + semantics.explanation(last, kept.formula()).text());
    }
    return Optional.of(
        ((Task.Eval) Model.parse(scenario.model()).tasks().get(0)).explanation().text());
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
    Watchdog watchdog = new Watchdog("evaluation", timeout, () -> false);
    return watchdog.run(
        () -> {
          Outcome outcome = Outcome.of(task, task.holds());
          return explain ? outcome.explained(task.explanation().text()) : outcome;
        },
        () -> {},
        reason ->
            Outcome.unknown(task, watchdog.isOverdue() ? "the time limit was reached" : reason),
        failure -> {
          if (failure instanceof OutOfMemoryError) {
            return Outcome.unknown(task, "the evaluation ran out of memory");
          }
          throw new IllegalStateException(failure);
        });
  }
}
