package org.mlsl.ground;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.mlsl.acta.Sync;
import org.mlsl.zone.Constraint;

/**
 * An edge of a ground automaton, whose clocks count from 1.
 *
 * @param variableClocks the clock constraints of the guard whose limits depend on the state
 * @param channel the channel's number, if the role needs one
 * @param resets the value that each clock which it sets has afterwards
 */
public record GroundEdge(
    int source,
    int target,
    List<Constraint> clocks,
    List<VariableBound> variableClocks,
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

  /** An edge that needs no partner and no clock, and has no action. */
  public static GroundEdge of(int source, int target, Expression guard) {
    return new GroundEdge(
        source, target, List.of(), List.of(), guard, Role.ALONE, 0, List.of(), Map.of());
  }

  /** The cells that the actions read or write, and those that the limits of its clocks read. */
  public Set<Integer> touches() {
    Set<Integer> cells = VariableBound.reads(variableClocks);
    for (Update update : updates) {
      cells.addAll(update.targets());
      cells.addAll(update.reads());
    }
    return cells;
  }

  /** Tells whether it is there only to report a modelling error. */
  public boolean fails() {
    return !updates.isEmpty() && updates.get(0).kind() == Update.Kind.FAIL;
  }

  /** Tells whether it reports an invariant without a value: an error of the step into the state. */
  public boolean failsOnEntry() {
    return fails() && updates.get(0).value().equals(LinearSum.of(1));
  }

  public GroundEdge withClocks(List<Constraint> constraints, Map<Integer, Integer> newResets) {
    return new GroundEdge(
        source, target, constraints, List.of(), guard, role, channel, updates, newResets);
  }

  public GroundEdge withSync(Role newRole, int newChannel) {
    return new GroundEdge(
        source, target, clocks, variableClocks, guard, newRole, newChannel, updates, resets);
  }

  public GroundEdge withUpdates(List<Update> others) {
    return new GroundEdge(
        source, target, clocks, variableClocks, guard, role, channel, others, resets);
  }

  GroundEdge renumbered(IntUnaryOperator cells) {
    List<Update> renumbered = new ArrayList<>();
    Expression newGuard = guard.renumbered(cells);
    updates.forEach(update -> renumbered.add(update.renumbered(cells)));
    return new GroundEdge(
        source,
        target,
        clocks,
        VariableBound.renumbered(variableClocks, cells),
        newGuard,
        role,
        channel,
        renumbered,
        resets);
  }

  public GroundEdge withGuard(Expression other) {
    return new GroundEdge(
        source, target, clocks, variableClocks, other, role, channel, updates, resets);
  }
}
