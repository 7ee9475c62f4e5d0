package org.mlsl.product;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.mlsl.ground.GroundAutomaton;
import org.mlsl.ground.GroundEdge;
import org.mlsl.ground.GroundLocation;
import org.mlsl.ground.Update;
import org.mlsl.ground.VariableBound;

/** Finds where a variable that one automaton alone uses will be written before it is next read. */
final class DeadVariables {
  private DeadVariables() {}

  /** Returns the dead cells of each location, among the automaton's own. */
  static List<Set<Integer>> of(GroundAutomaton automaton, Set<Integer> own) {
    List<Set<Integer>> live = new ArrayList<>();
    for (GroundLocation location : automaton.locations()) {
      Set<Integer> read = location.invariantReads();
      read.addAll(location.urgentWhen().reads());
      live.add(read);
    }
    boolean changed = !own.isEmpty();
    while (changed) {
      changed = false;
      for (GroundEdge edge : automaton.edges()) {
        Set<Integer> needed = new HashSet<>(live.get(edge.target()));
        for (int i = edge.updates().size() - 1; i >= 0; i--) {
          Update update = edge.updates().get(i);
          if (update.kind() == Update.Kind.ASSIGN && update.hasFixedTarget()) {
            needed.remove(update.cell());
          } else if (update.kind() != Update.Kind.ASSIGN) {
            needed.add(update.cell());
          }
          // Even a value that nobody reads can leave its range, so what makes it is needed.
          needed.addAll(update.reads());
        }
        needed.addAll(edge.guard().reads());
        needed.addAll(VariableBound.reads(edge.variableClocks()));
        changed |= live.get(edge.source()).addAll(needed);
      }
    }
    List<Set<Integer>> dead = new ArrayList<>();
    for (Set<Integer> needed : live) {
      Set<Integer> cells = new TreeSet<>(own);
      cells.removeAll(needed);
      dead.add(cells);
    }
    return dead;
  }
}
