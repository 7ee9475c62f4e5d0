package org.mlsl.limit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Lets several methods work on one question, in rounds that allow each team the same amount of
 * work. The turns of a round run side by side if there are threads to spare, but their ends are
 * looked at in order, so who answers first depends neither on the clock nor on the number of
 * threads.
 */
public final class Portfolio<T> {
  /**
   * How a method ended: with an answer, by giving up, or by throwing.
   *
   * @param method its position in the list
   */
  public record Ending<T>(int method, Optional<T> answer, @Nullable Throwable failure) {

    /** Tells whether it failed for a reason that another method need not meet. */
    public boolean metALimit() {
      return failure instanceof ResourceMonitor.Exhausted
          || failure instanceof OutOfMemoryError
          || failure instanceof ArithmeticException;
    }

    /** Throws what the method threw, if anything. */
    public void rethrow() {
      if (failure instanceof Error error) {
        throw error;
      } else if (failure != null) {
        throw (RuntimeException) failure;
      }
    }
  }

  /**
   * A method.
   *
   * @param team methods of one team share a turn
   * @param headStart the work that it may do at once; if negative, what the others do before it
   *     begins
   */
  public record Entry<T>(Function<ResourceMonitor, Optional<T>> method, int team, long headStart) {}

  private static final long WORK_OF_A_TURN = 20_000_000;

  private final List<Entry<T>> methods;
  private final ResourceMonitor monitor;

  /** By method, the work that it may have done so far. */
  private final long[] allowed;

  private final List<Coroutine<T>> running = new ArrayList<>();

  /** The methods that ran out of memory beside others, and get another try alone. */
  private final Deque<Integer> postponed = new ArrayDeque<>();

  public Portfolio(List<Entry<T>> methods, ResourceMonitor monitor) {
    this.methods = methods;
    this.monitor = monitor;
    this.allowed = new long[methods.size()];
  }

  /** Runs until an ending settles the question, or all methods have ended. */
  public void run(Predicate<Ending<T>> settles) {
    try {
      for (int method = 0; method < methods.size(); method++) {
        add(method);
      }
      while (!running.isEmpty() && !round(settles)) {
        if (running.isEmpty() && !postponed.isEmpty()) {
          add(postponed.remove());
        }
      }
    } finally {
      List.copyOf(running).forEach(this::remove);
    }
  }

  private void add(int method) {
    allowed[method] = methods.get(method).headStart;
    running.add(new Coroutine<>(method, methods.get(method).method, monitor));
  }

  private void remove(Coroutine<T> coroutine) {
    coroutine.stop();
    running.remove(coroutine);
    monitor.absorb(coroutine.monitor, coroutine.usage);
  }

  private long teamSize(Coroutine<T> coroutine) {
    return running.stream()
        .filter(each -> methods.get(each.method).team == methods.get(coroutine.method).team)
        .count();
  }

  private boolean round(Predicate<Ending<T>> settles) {
    long grant =
        running.stream()
            .mapToLong(each -> (each.needs() - allowed[each.method]) * teamSize(each))
            .min()
            .orElseThrow();
    running.forEach(
        each -> allowed[each.method] += (Math.max(0, grant) + WORK_OF_A_TURN) / teamSize(each));
    List<Coroutine<T>> due =
        running.stream().filter(each -> each.needs() <= allowed[each.method]).toList();
    boolean alone = running.size() == 1;
    long held = running.stream().mapToLong(each -> each.monitor.bytes()).sum();
    int threads = Math.max(1, monitor.threads() / due.size());
    int begun = 0;
    for (int turn = 0; turn < due.size(); turn++) {
      for (; begun < Math.min(due.size(), turn + monitor.threads()); begun++) {
        Coroutine<T> next = due.get(begun);
        next.beginTurn(
            alone ? Long.MAX_VALUE : allowed[next.method], threads, held - next.monitor.bytes());
      }
      Coroutine<T> coroutine = due.get(turn);
      Ending<T> ending = coroutine.endTurn().orElse(null);
      if (ending != null) {
        remove(coroutine);
        if (ending.answer().isEmpty()
            && (ending.failure() == null || ending.metALimit())
            && coroutine.monitor.wasCrowdedOut()) {
          postponed.add(ending.method());
        } else if (settles.test(ending)) {
          return true;
        }
      }
    }
    return false;
  }
}
