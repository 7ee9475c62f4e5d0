package org.mlsl.ground;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mlsl.acta.Sync;
import org.mlsl.zone.Constraint;

/**
 * An edge of a ground automaton, whose clocks count from 1.
 *
 * @param channel the channel's number, if the role needs one
 * @param resets the value that each clock which it sets has afterwards
 */
public record GroundEdge(
    int source,
    int target,
    List<Constraint> clocks,
    Expression guard,
    Role role,
    int channel,
    List<Update> updates,
    Map<Integer, Integer> resets) {
  /** The part that an edge plays in a transition. */
  public enum Role {
    ALONE,
    SEND,
    RECEIVE,
    BROADCAST,
    LISTEN,
    /** A listener whose guard was weakened, so that it may stay out although the guard holds. */
    MAY_LISTEN;

    static Role of(Sync sync) {
      return sync.channel().isBroadcast()
          ? (sync.sends() ? BROADCAST : LISTEN)
          : (sync.sends() ? SEND : RECEIVE);
    }

    public boolean receives() {
      return this == RECEIVE || this == LISTEN || this == MAY_LISTEN;
    }
  }

  /** The cells that the actions read or write. */
  public Set<Integer> touches() {
    Set<Integer> cells = new LinkedHashSet<>();
    for (Update update : updates) {
      cells.add(update.cell());
      cells.addAll(update.value().cells());
    }
    return cells;
  }

  public GroundEdge withGuard(Expression other) {
    return new GroundEdge(source, target, clocks, other, role, channel, updates, resets);
  }
}
