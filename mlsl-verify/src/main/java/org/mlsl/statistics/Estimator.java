package org.mlsl.statistics;

import java.time.Duration;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.mlsl.acta.Network;
import org.mlsl.elaboration.Measurable;
import org.mlsl.limit.Watchdog;
import org.mlsl.query.StatisticalQuery;
import org.mlsl.trace.ModellingException;

/**
 * Estimates probabilities and means from random runs. Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * Estimate estimate = Estimator.create().estimate(network, StatisticalQuery.always(100, LaneChange.safe()).withWidth(0.01));
 * }</pre>
 */
public final class Estimator {
  private static final int MOST_THREADS = 256;

  final int threads;
  final @Nullable Duration timeout;
  final BooleanSupplier cancelled;
  final IntConsumer progress;

  private Estimator(
      int threads, @Nullable Duration timeout, BooleanSupplier cancelled, IntConsumer progress) {
    this.threads = Math.min(MOST_THREADS, threads);
    this.timeout = timeout;
    this.cancelled = cancelled;
    this.progress = progress;
  }

  /** Returns an estimator that uses all cores, with no time limit. */
  public static Estimator create() {
    return new Estimator(Runtime.getRuntime().availableProcessors(), null, () -> false, runs -> {});
  }

  /** Returns this estimator on so many threads, at least 1. No figure depends on it. */
  public Estimator withThreads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("an estimate needs at least 1 thread, not " + count);
    }
    return new Estimator(count, timeout, cancelled, progress);
  }

  /**
   * Returns this estimator answering unknown, with the figures so far, once an estimate has taken
   * so long.
   */
  public Estimator withTimeout(Duration limit) {
    Watchdog.requireLimit(limit);
    return new Estimator(threads, limit, cancelled, progress);
  }

  /**
   * Returns this estimator answering unknown once the test is true, which the calling thread asks
   * several times a second. Interrupting that thread cancels an estimate too.
   */
  public Estimator withCancellation(BooleanSupplier isCancelled) {
    return new Estimator(threads, timeout, Objects.requireNonNull(isCancelled), progress);
  }

  /**
   * Returns this estimator telling a listener the number of runs so far, on the calling thread,
   * several times a second.
   */
  public Estimator withProgress(IntConsumer listener) {
    return new Estimator(threads, timeout, cancelled, Objects.requireNonNull(listener));
  }

  /**
   * Answers a query.
   *
   * @throws IllegalArgumentException if the query has no meaning in the network
   * @throws ModellingException if a run reaches a modelling error; it carries the trace
   */
  public Estimate estimate(Network network, StatisticalQuery query) {
    Measurable.check(query, network);
    return new Estimation(this, network, query).run();
  }
}
