package org.mlsl.elaboration;

import java.util.Objects;
import java.util.function.Consumer;
import org.mlsl.acta.Network;
import org.mlsl.road.Roads;
import org.mlsl.traffic.Car;
import org.mlsl.traffic.Snapshot;

/**
 * The checks that a network makes of declarations, for a proof, which has no network. Without them
 * an empty range or a fraction in a whole variable would leave no state, and prove anything.
 */
public final class DeclarationChecks {

  /** No model file can give this name to a variable. */
  private static final String CAR = "the car";

  private DeclarationChecks() {}

  /**
   * Tries declarations on roads with one car. Only whether a variable starts within its range
   * depends on the road.
   *
   * @throws IllegalArgumentException that of the narrowest road, if no road allows them
   */
  public static void check(Consumer<Network.Builder> declare) {
    IllegalArgumentException first = null;
    for (int lanes = 1; lanes <= Roads.MOST_LANES; lanes++) {
      for (int start : new int[] {0, lanes / 2, lanes - 1}) {
        try {
          declare.accept(Network.builder(Snapshot.of(lanes, Car.of(CAR, 0, 1, start))));
          return;
        } catch (IllegalArgumentException e) {
          first = first == null ? e : first;
        }
      }
    }
    throw Objects.requireNonNull(first);
  }
}
