package org.mlsl.jqwik;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.mlsl.explanation.Explanation;
import org.mlsl.input.Diagnostic;
import org.mlsl.input.InputException;
import org.mlsl.model.Model;
import org.mlsl.model.Task;
import org.mlsl.query.Verdict;
import org.mlsl.statistics.Estimate;
import org.mlsl.statistics.Estimator;
import org.mlsl.trace.ModellingException;
import org.mlsl.verify.ModelChecker;

/**
 * Turns each task of a folder of model files into a JUnit 5 test.
 *
 * <pre>
 * &#64;TestFactory
 * List&lt;DynamicTest&gt; models() {
 *   return ModelTests.in(Path.of("src/test/models")).tests();
 * }
 * </pre>
 */
public final class ModelTests {
  private final Path folder;
  private final @Nullable Duration timeout;

  private ModelTests(Path folder, @Nullable Duration timeout) {
    this.folder = Objects.requireNonNull(folder);
    this.timeout = timeout;
  }

  /** Returns the tests of the {@code .mlsl} files in a folder and below it, or of one file. */
  public static ModelTests in(Path folder) {
    return new ModelTests(folder, null);
  }

  /**
   * Returns these tests with a time limit for each {@code check}, {@code estimate} and {@code
   * prove}, past which it fails.
   */
  public ModelTests withTimeout(Duration limit) {
    // The checker refuses a limit that is not above 0.
    ModelChecker.create().withTimeout(limit);
    return new ModelTests(folder, limit);
  }

  /**
   * Returns one test for each task, and a failing one for each file that cannot be read. A {@code
   * prove} task is skipped, visibly, unless {@code mlsl-prover} is on the class path.
   *
   * @throws IllegalArgumentException if the folder cannot be read, or there is no task at all,
   *     which would pass for a success
   */
  public List<DynamicTest> tests() {
    List<DynamicTest> tests = new ArrayList<>();
    try (Stream<Path> files = Files.walk(folder)) {
      files
          .filter(file -> file.toString().endsWith(".mlsl") && Files.isRegularFile(file))
          .sorted()
          .forEach(file -> add(file, tests));
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot read the folder " + folder.toAbsolutePath(), e);
    }
    if (tests.isEmpty()) {
      throw new IllegalArgumentException(
          "no model file in " + folder.toAbsolutePath() + " has a task");
    }
    return tests;
  }

  private void add(Path file, List<DynamicTest> tests) {
    try {
      Model model = Model.read(file);
      for (Task task : model.tasks()) {
        tests.add(
            DynamicTest.dynamicTest(
                file + ":" + task.place().line() + " " + task,
                file.toUri(),
                () -> run(model, task)));
      }
    } catch (InputException e) {
      tests.add(
          DynamicTest.dynamicTest(
              file.toString(),
              file.toUri(),
              () -> {
                throw e;
              }));
    }
  }

  private void run(Model model, Task task) {
    try {
      if (task instanceof Task.Eval eval) {
        evaluate(eval);
      } else if (task instanceof Task.Check check) {
        MlslAssertions.checksTo(
            task.expected(),
            timeout == null ? ModelChecker.create() : ModelChecker.create().withTimeout(timeout),
            check.network(),
            check.query());
      } else if (task instanceof Task.Estimate estimate) {
        estimate(estimate);
      } else if (task instanceof Task.Prove || task instanceof Task.Keeps) {
        Assumptions.assumeTrue(
            ModelTests.class.getClassLoader().getResource("org/mlsl/prover/Prover.class") != null,
            "a prove task needs org.mlsl:mlsl-prover on the class path");
        ProofTests.run(model, task, timeout);
      } else {
        throw new IllegalStateException("unknown task: " + task);
      }
    } catch (AssertionError e) {
      // Maven names a dynamic test by its number alone.
      throw new AssertionError(task.place() + ": " + e.getMessage(), e);
    } catch (ModellingException e) {
      if (e.diagnostic().place().isPresent()) {
        throw e;
      }
      throw new AssertionError(Diagnostic.at(task.place(), e.diagnostic().message()).toString(), e);
    }
  }

  private static void evaluate(Task.Eval task) {
    boolean expected = task.expected() == Verdict.TRUE;
    if (task.holds() == expected) {
      return;
    }
    Explanation why = task.explanation();
    if (why.formula().equals(task.formula())) {
      MlslAssertions.evaluatesTo(
          expected, task.formula(), task.snapshot(), task.view(), task.valuation());
    }
    // With data, only the task's own file shows the failure in the user's words.
    throw MlslAssertions.failure(
        "expected "
            + why.formula()
            + " to be "
            + expected
            + ", but it is "
            + !expected
            + " in the view "
            + task.view(),
        why.text(),
        MlslAssertions.lanes(task.snapshot()));
  }

  private void estimate(Task.Estimate task) {
    Estimator estimator =
        timeout == null ? Estimator.create() : Estimator.create().withTimeout(timeout);
    Estimate estimate = estimator.estimate(task.network(), task.query());
    if (estimate.verdict() != task.expected()) {
      throw MlslAssertions.failure(
          "expected "
              + task.query()
              + " to be "
              + task.expected()
              + ", but it is "
              + estimate.verdict()
              + estimate.reason().map(reason -> ": " + reason).orElse(""),
          estimate + "\n" + String.join("\n", estimate.notes()));
    }
  }
}
