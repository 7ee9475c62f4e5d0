package org.mlsl.elaboration;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mlsl.acta.Action;
import org.mlsl.acta.Sync;

/**
 * An edge as the engines take it: its clocks are split off, and its channel is a single one.
 *
 * @param origin the index of the controller's edge that it comes from
 * @param source the index of the location that it leaves
 * @param channel the one channel that it uses, such as {@code claiming[A]}, if it has a sync
 * @param resets the value that each clock which it sets has afterwards
 * @param actions its other actions, in order
 */
public record PlainEdge(
    int origin,
    int source,
    int target,
    Guard guard,
    @Nullable Sync sync,
    String channel,
    Map<String, Integer> resets,
    List<Action> actions) {
  PlainEdge on(String single) {
    return new PlainEdge(origin, source, target, guard, sync, single, resets, actions);
  }
}
