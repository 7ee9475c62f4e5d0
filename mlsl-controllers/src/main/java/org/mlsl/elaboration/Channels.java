package org.mlsl.elaboration;

import org.mlsl.acta.Instance;
import org.mlsl.acta.Sync;

/** Names the single channels of a network, by which the engines match senders and receivers. */
public final class Channels {
  private Channels() {}

  /** Returns the one channel that an edge means within an instance, such as {@code claiming[A]}. */
  public static String of(Sync sync, Instance instance) {
    String family = sync.channel().name();
    return sync.car()
        .map(car -> family + "[" + (car.equals("ego") ? instance.car().orElseThrow() : car) + "]")
        .orElse(family);
  }
}
