package org.mlsl.verify;

import java.time.Duration;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mlsl.acta.Network;
import org.mlsl.elaboration.StateFormula;
import org.mlsl.limit.Watchdog;
import org.mlsl.query.Query;
import org.mlsl.trace.ModellingException;

/**
 * Checks queries on networks of controllers. Immutable, and safe to share between threads. It
 * remembers what it has shown of the last network, so ask one checker all queries on a network.
 *
 * <pre>{@code
 * Result result = ModelChecker.create().withTimeout(Duration.ofMinutes(1)).check(network, Query.always(LaneChange.safe()));
 * }</pre>
 */
public final class ModelChecker {
  private static final int MOST_THREADS = 256;

  final PreparedNetwork.Cache networks;
  final Engine engine;
  final boolean reductions;
  final boolean crossCheck;
  final int threads;
  final long memoryLimit;
  final @Nullable Duration timeout;
  final BooleanSupplier cancelled;
  final Consumer<Statistics> progress;

  private ModelChecker(
      PreparedNetwork.Cache networks,
      Engine engine,
      boolean reductions,
      boolean crossCheck,
      int threads,
      long memoryLimit,
      @Nullable Duration timeout,
      BooleanSupplier cancelled,
      Consumer<Statistics> progress) {
    this.networks = networks;
    this.engine = engine;
    this.reductions = reductions;
    this.crossCheck = crossCheck;
    this.threads = threads;
    this.memoryLimit = memoryLimit;
    this.timeout = timeout;
    this.cancelled = cancelled;
    this.progress = progress;
  }

  /**
   * Returns a checker that uses reductions, all cores and up to two thirds of the heap, with no
   * time limit.
   */
  public static ModelChecker create() {
    Runtime runtime = Runtime.getRuntime();
    return new ModelChecker(
        new PreparedNetwork.Cache(),
        Engine.AUTO,
        true,
        false,
        Math.min(MOST_THREADS, runtime.availableProcessors()),
        runtime.maxMemory() / 3 * 2,
        null,
        () -> false,
        statistics -> {});
  }

  /** Returns this checker on one engine, or picking it by itself. */
  public ModelChecker withEngine(Engine chosen) {
    return new ModelChecker(
        networks,
        Objects.requireNonNull(chosen),
        reductions,
        crossCheck,
        threads,
        memoryLimit,
        timeout,
        cancelled,
        progress);
  }

  /**
   * Returns this checker with reductions, or else exploring the full product: on zones, unless the
   * engine is {@link Engine#DIAGRAMS}.
   */
  public ModelChecker withReductions(boolean enabled) {
    return new ModelChecker(
        networks, engine, enabled, crossCheck, threads, memoryLimit, timeout, cancelled, progress);
  }

  /**
   * Returns this checker putting each query to every method that it may use, and not stopping at
   * the first answer. {@link Result#methods} names those that finished within the limits. If two
   * disagree, the verdict is unknown, and its reason reports a fault in mlsl.
   */
  public ModelChecker withCrossCheck(boolean enabled) {
    return new ModelChecker(
        networks, engine, reductions, enabled, threads, memoryLimit, timeout, cancelled, progress);
  }

  /**
   * Returns this checker on so many threads, at least 1; it uses no more than 256. Verdicts and
   * traces do not depend on it.
   */
  public ModelChecker withThreads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("a search needs at least 1 thread, not " + count);
    }
    return new ModelChecker(
        networks,
        engine,
        reductions,
        crossCheck,
        Math.min(MOST_THREADS, count),
        memoryLimit,
        timeout,
        cancelled,
        progress);
  }

  /** Returns this checker answering unknown once the tables of a search outgrow so many bytes. */
  public ModelChecker withMemoryLimit(long bytes) {
    if (bytes <= 0) {
      throw new IllegalArgumentException("a memory limit must be above 0, not " + bytes);
    }
    return new ModelChecker(
        networks, engine, reductions, crossCheck, threads, bytes, timeout, cancelled, progress);
  }

  /** Returns this checker answering unknown once a check has taken so long. */
  public ModelChecker withTimeout(Duration limit) {
    Watchdog.requireLimit(limit);
    return new ModelChecker(
        networks, engine, reductions, crossCheck, threads, memoryLimit, limit, cancelled, progress);
  }

  /**
   * Returns this checker answering unknown once the test is true, which the calling thread asks
   * several times a second. Interrupting that thread cancels a check too.
   */
  public ModelChecker withCancellation(BooleanSupplier isCancelled) {
    return new ModelChecker(
        networks,
        engine,
        reductions,
        crossCheck,
        threads,
        memoryLimit,
        timeout,
        Objects.requireNonNull(isCancelled),
        progress);
  }

  /**
   * Returns this checker telling a listener of its work, on the calling thread, several times a
   * second.
   */
  public ModelChecker withProgress(Consumer<Statistics> listener) {
    return new ModelChecker(
        networks,
        engine,
        reductions,
        crossCheck,
        threads,
        memoryLimit,
        timeout,
        cancelled,
        Objects.requireNonNull(listener));
  }

  /**
   * Checks a query.
   *
   * @throws IllegalArgumentException if the query has no meaning in the network
   * @throws ModellingException if the search reaches a modelling error; it carries the trace
   */
  public Result check(Network network, Query query) {
    StateFormula.of(query, network);
    return new LimitedCheck(this).run(network, query);
  }
}
