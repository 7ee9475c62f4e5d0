package org.mlsl.cli.playground;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.mlsl.cli.page.TaskSummary;
import org.mlsl.model.Model;
import org.mlsl.model.Task;

/** Runs a task of any kind. */
@FunctionalInterface
public interface TaskExecutor {
  TaskSummary run(Model model, Task task, Duration limit, BooleanSupplier cancelled);
}
