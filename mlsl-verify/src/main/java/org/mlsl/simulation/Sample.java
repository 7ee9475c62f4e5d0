package org.mlsl.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.limit.WorkerPool;
import org.mlsl.trace.ModellingException;

/**
 * The runs of one estimate, by index. Threads make them in any order, but only an unbroken row of
 * them from the first is ever read, so no short run stands in for an unfinished long one.
 */
public final class Sample {

  /** One run's value, as {@link RunObserver#value} has it, and how it ended. */
  public interface Visitor {
    void visit(double value, EndReason end);
  }

  private final SortedSet<String> unrated = new TreeSet<>();
  private double[] values = new double[0];
  private @Nullable EndReason[] ends = new EndReason[0];
  private int started;
  private int complete;
  private int wanted;
  private long steps;
  private boolean dropped;

  /**
   * Makes further runs until there are so many.
   *
   * @throws ModellingException for the first run that has one
   */
  public void grow(CompiledModel model, int runs, int threads) {
    reserve(runs);
    try (WorkerPool pool = new WorkerPool()) {
      pool.forEach(Math.min(threads, runs), threads, share -> work(new RunGenerator(model)));
    }
    // Made again with its steps, a faulty run throws.
    first(EndReason.FAULT).ifPresent(run -> new RunGenerator(model).trace(run, Long.MAX_VALUE));
  }

  private synchronized void reserve(int runs) {
    values = Arrays.copyOf(values, runs);
    ends = Arrays.copyOf(ends, runs);
    wanted = runs;
  }

  private void work(RunGenerator generator) {
    try {
      for (int run = next(); run >= 0; run = next()) {
        ResourceMonitor.poll();
        add(run, generator.run(run, Long.MAX_VALUE), generator);
      }
    } finally {
      retire(generator);
    }
  }

  private synchronized int next() {
    return started < wanted ? started++ : -1;
  }

  private synchronized void add(int run, EndReason end, RunGenerator generator) {
    values[run] = generator.value();
    ends[run] = end;
    steps += generator.stepCount();
    wanted = end == EndReason.FAULT ? Math.min(wanted, run) : wanted;
    while (complete < ends.length && ends[complete] != null && ends[complete] != EndReason.FAULT) {
      complete++;
    }
  }

  /**
   * A thread stops when all runs have been handed out, or when it fails, and then the others
   * should.
   */
  private synchronized void retire(RunGenerator generator) {
    wanted = Math.min(wanted, started);
    unrated.addAll(generator.unrated());
    dropped |= generator.droppedStep();
  }

  /** The index of the first run that ended in one of some ways. */
  public synchronized OptionalInt first(EndReason... ways) {
    List<EndReason> sought = Arrays.asList(ways);
    return IntStream.range(0, ends.length).filter(run -> sought.contains(ends[run])).findFirst();
  }

  public synchronized void forEach(Visitor visitor) {
    for (int run = 0; run < complete; run++) {
      visitor.visit(values[run], Objects.requireNonNull(ends[run]));
    }
  }

  public synchronized int size() {
    return complete;
  }

  public synchronized long steps() {
    return steps;
  }

  public synchronized boolean droppedStep() {
    return dropped;
  }

  public synchronized SortedSet<String> unrated() {
    return new TreeSet<>(unrated);
  }
}
