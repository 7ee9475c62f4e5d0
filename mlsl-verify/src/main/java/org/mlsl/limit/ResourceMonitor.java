package org.mlsl.limit;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Counts the work of all searches for one query, and ends them at its limits. */
public final class ResourceMonitor {
  /** Ends a search that has used up a budget. */
  public static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Exhausted(String reason) {
      super(reason, null, false, false);
    }
  }

  /** What has been counted up to some point. */
  record Usage(long stored, long transitions, long peakBytes, boolean dropped) {}

  /** Holds a method of a {@link Portfolio} back until it may have done so much work in all. */
  interface Pacer {
    void await(long work);
  }

  private static final int FAVOUR = 16;

  private final long memoryLimit;

  private final Pacer pacer;
  private final AtomicLong stored = new AtomicLong();
  private final AtomicLong transitions = new AtomicLong();
  private final AtomicLong peakBytes = new AtomicLong();

  /** The monitors of the methods that are at work for this one. */
  private final List<ResourceMonitor> shares = new CopyOnWriteArrayList<>();

  private volatile boolean dropped;

  // A portfolio reads and sets these only while the method waits for its turn.
  private long work;
  private boolean isFavoured;
  private long bytes;
  private long bytesOfOthers;
  private int threads;
  private boolean crowdedOut;

  public ResourceMonitor(long memoryLimit, int threads) {
    this(memoryLimit, threads, work -> {});
  }

  private ResourceMonitor(long memoryLimit, int threads, Pacer pacer) {
    this.memoryLimit = memoryLimit;

    this.threads = threads;
    this.pacer = pacer;
  }

  /** A monitor for one of several methods, whose counts show in this one. */
  ResourceMonitor share(Pacer turns) {
    ResourceMonitor share = new ResourceMonitor(memoryLimit, threads, turns);
    shares.add(share);
    return share;
  }

  /** Runs a search that ends with {@link Exhausted} once it has done so much work. */
  public void withBudget(long units, Consumer<ResourceMonitor> search) {
    ResourceMonitor share =
        share(
            done -> {
              expect(done);
              if (done > units) {
                throw new Exhausted("the search has used up its share of the work");
              }
            });
    try {
      search.accept(share);
    } finally {
      absorb(share, share.usage());
    }
  }

  /** Ends a share, of which so much is to count. */
  void absorb(ResourceMonitor share, Usage usage) {
    shares.remove(share);
    stored.addAndGet(usage.stored());
    transitions.addAndGet(usage.transitions());
    peakBytes.accumulateAndGet(usage.peakBytes(), Math::max);
    dropped |= usage.dropped();
  }

  Usage usage() {
    return new Usage(stored(), transitions(), peakBytes(), droppedStep());
  }

  void beginTurn(int ownThreads, long othersHold) {
    threads = ownThreads;
    bytesOfOthers = othersHold;
  }

  /** Tells whether a search has met the memory limit while other methods held some of it. */
  boolean wasCrowdedOut() {
    return crowdedOut;
  }

  long bytes() {
    return bytes;
  }

  /**
   * Counts work, and waits if it is another method's turn. A unit is about a nanosecond. Only the
   * method's own thread may call it.
   */
  public void work(long units) {
    work += isFavoured ? units / FAVOUR : units;
    expect(0);
  }

  /** Runs the last step of a method that is all but done, with far more than its share of turns. */
  public <T> T favoured(Supplier<T> step) {
    isFavoured = true;
    try {
      return step.get();
    } finally {
      isFavoured = false;
    }
  }

  /** Waits until a long step, whose work is counted afterwards, fits into the method's turn. */
  public void expect(long units) {
    poll();
    pacer.await(work + units);
  }

  /** Throws {@link CancellationException} once the thread has been interrupted. */
  public static void poll() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }

  public void count(long newStates, long newTransitions) {
    poll();
    stored.addAndGet(newStates);
    transitions.addAndGet(newTransitions);
  }

  /** Notes what a search holds at present; throws {@link Exhausted} if that is too much. */
  public void hold(long held) {
    if (held + bytesOfOthers > memoryLimit) {
      bytes = 0;
      crowdedOut |= bytesOfOthers > 0;
      throw new Exhausted(
          "the search needs more than its memory limit of "
              + (memoryLimit >= 1 << 20 ? (memoryLimit >> 20) + " MiB" : memoryLimit + " bytes"));
    }
    bytes = held;
    peakBytes.accumulateAndGet(held + bytesOfOthers, Math::max);
  }

  public void noteDroppedStep() {
    dropped = true;
  }

  /** Tells whether a step was dropped for a bystander's invariant alone. */
  public boolean droppedStep() {
    return dropped || shares.stream().anyMatch(ResourceMonitor::droppedStep);
  }

  /** The number of threads that a search may use at present. */
  public int threads() {
    return threads;
  }

  public long stored() {
    return stored.get() + shares.stream().mapToLong(ResourceMonitor::stored).sum();
  }

  public long transitions() {
    return transitions.get() + shares.stream().mapToLong(ResourceMonitor::transitions).sum();
  }

  public long peakBytes() {
    return shares.stream().mapToLong(ResourceMonitor::peakBytes).reduce(peakBytes.get(), Math::max);
  }
}
