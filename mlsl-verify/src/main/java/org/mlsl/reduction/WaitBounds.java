package org.mlsl.reduction;

import java.util.function.IntPredicate;

/** What is known of the worst wait of {@code p --> q}. Another thread may read it at any time. */
public final class WaitBounds {
  public static final int NONE = Integer.MAX_VALUE;

  private volatile int lower;
  private volatile int upper = NONE;

  /** A run that was replayed waits so long, or longer than one less. */
  public int lower() {
    return lower;
  }

  /** No run waits longer; {@link #NONE} if no bound is known. */
  public int upper() {
    return upper;
  }

  public boolean isExact() {
    return lower == upper;
  }

  public synchronized void atLeast(int wait) {
    lower = Math.max(lower, wait);
    requireOrder();
  }

  public synchronized void atMost(long wait) {
    upper = (int) Math.min(upper, Math.max(0, wait));
    requireOrder();
  }

  private void requireOrder() {
    if (lower > upper) {
      throw new IllegalStateException(
          "a run waits " + lower + ", where none was to wait more than " + upper);
    }
  }

  /**
   * Doubles and then bisects. All constants are whole, so the worst wait is too.
   *
   * @param isExceeded tells whether some wait is longer than a bound; it must fail for some bound
   */
  public void bisect(IntPredicate isExceeded) {
    while (!isExact()) {
      if (upper == NONE && lower > NONE / 2) {
        throw new ArithmeticException();
      }
      int bound = upper == NONE ? Math.max(0, 2 * lower - 1) : lower + (upper - lower - 1) / 2;
      if (isExceeded.test(bound)) {
        atLeast(bound + 1);
      } else {
        atMost(bound);
      }
    }
  }
}
