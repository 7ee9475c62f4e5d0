package org.mlsl.export.uppaal;

import java.util.Collections;
import org.mlsl.export.common.ExportedNetwork;
import org.mlsl.export.common.ExportedNetwork.Member;
import org.mlsl.ground.GroundEdge;
import org.mlsl.ground.ValueBounds;
import org.mlsl.ground.VariableBound;

/** Finds the bounds on clocks, in reactive invariants, that another instance may break. */
final class FragileCeilings {
  private final ExportedNetwork exported;

  FragileCeilings(ExportedNetwork exported) {
    this.exported = exported;
  }

  /** Tells whether a location has one. */
  boolean in(Member owner, int location) {
    return !owner.automaton().locations().get(location).variableCeilings().isEmpty()
        && exported.members.stream()
            .anyMatch(
                mover ->
                    mover.automaton().edges().stream()
                        .anyMatch(edge -> changes(mover, edge, owner, location)));
  }

  /** Tells whether an edge may break one of a location. */
  boolean changes(Member mover, GroundEdge edge, Member owner, int location) {
    return !exported.ground.blocking()
        && mover.index() != owner.index()
        && owner.automaton().locations().get(location).variableCeilings().stream()
            .anyMatch(bound -> writesLimit(edge, bound) || setsPast(mover, edge, owner, bound));
  }

  private static boolean writesLimit(GroundEdge edge, VariableBound bound) {
    return edge.updates().stream()
        .anyMatch(update -> !Collections.disjoint(update.targets(), bound.limit().reads()));
  }

  /** Setting the clock to a value within every limit can only mend, which needs no notice. */
  private boolean setsPast(Member mover, GroundEdge edge, Member owner, VariableBound bound) {
    int cell = globalClock(owner, bound.clock());
    long least = ValueBounds.of(bound.limit(), exported.ground.cells()).low();
    return cell >= 0
        && edge.resets().entrySet().stream()
            .anyMatch(
                reset ->
                    globalClock(mover, reset.getKey()) == cell
                        && !bound.relation().holds(Long.compare(reset.getValue(), least)));
  }

  private static int globalClock(Member member, int clock) {
    int index = clock - member.automaton().clocks() - 1;
    return index < 0 ? -1 : member.automaton().globalClocks().get(index);
  }
}
