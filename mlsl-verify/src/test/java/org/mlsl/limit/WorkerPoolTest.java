package org.mlsl.limit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkerPoolTest {
  private static final Runnable FAILS =
      () -> {
        throw new ResourceMonitor.Exhausted("no room");
      };

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void theNextJobCountsOnlyIfItIsNeeded(int threads) {
    try (WorkerPool pool = new WorkerPool()) {
      AtomicInteger runs = new AtomicInteger();
      assertTrue(pool.overlap(() -> true, runs::incrementAndGet, threads));
      assertEquals(1, runs.get());
      assertThrows(ResourceMonitor.Exhausted.class, () -> pool.overlap(() -> true, FAILS, threads));
      assertFalse(pool.overlap(() -> false, FAILS, threads));
    }
  }
}
