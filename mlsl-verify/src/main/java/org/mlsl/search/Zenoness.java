package org.mlsl.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.mlsl.ground.GroundAutomaton;
import org.mlsl.ground.GroundEdge;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.zone.Constraint;

/**
 * A sufficient test that no run takes infinitely many steps in finite time, after Tripakis's strong
 * non-Zenoness. It strikes out the edges that such a run cannot take for ever, until none is left.
 */
public final class Zenoness {
  private Zenoness() {}

  public static boolean isImpossible(List<GroundAutomaton> automata) {
    List<List<GroundEdge>> remaining = new ArrayList<>();
    for (GroundAutomaton automaton : automata) {
      List<GroundEdge> edges = new ArrayList<>(automaton.edges());
      edges.removeIf(edge -> edge.guard().isConstant(false));
      // Another automaton may set a global clock to what a guard waits for.
      edges.replaceAll(
          edge ->
              edge.withClocks(
                  edge.clocks().stream()
                      .filter(test -> test.clock() <= automaton.clocks())
                      .toList(),
                  edge.resets()));
      remaining.add(edges);
    }
    boolean changed = true;
    while (changed) {
      Set<Integer> sent = new HashSet<>();
      Set<Integer> received = new HashSet<>();
      for (List<GroundEdge> edges : remaining) {
        for (GroundEdge edge : edges) {
          if (edge.role() != GroundEdge.Role.ALONE) {
            (edge.role().receives() ? received : sent).add(edge.channel());
          }
        }
      }
      changed = false;
      for (List<GroundEdge> edges : remaining) {
        ResourceMonitor.poll();
        List<GroundEdge> before = List.copyOf(edges);
        changed |=
            edges.removeIf(
                edge ->
                    (edge.role().receives() && !sent.contains(edge.channel()))
                        || (edge.role() == GroundEdge.Role.SEND
                            && !received.contains(edge.channel()))
                        || !leadsBack(edge, before, other -> true)
                        || takesTime(edge, before));
      }
    }
    return remaining.stream().allMatch(List::isEmpty);
  }

  /** Between two uses of the edge, a clock is set to less than the edge waits for. */
  private static boolean takesTime(GroundEdge edge, List<GroundEdge> edges) {
    for (Constraint constraint : edge.clocks()) {
      int clock = constraint.clock();
      boolean waits = !constraint.isUpper();
      for (GroundEdge other : edges) {
        Integer value = other.resets().get(clock);
        waits &= value == null || value < constraint.constant();
      }
      if (waits
          && (edge.resets().containsKey(clock)
              || !leadsBack(edge, edges, other -> !other.resets().containsKey(clock)))) {
        return true;
      }
    }
    return false;
  }

  private static boolean leadsBack(
      GroundEdge edge, List<GroundEdge> edges, Predicate<GroundEdge> allowed) {
    BitSet reached = new BitSet();
    reached.set(edge.target());
    boolean grew = true;
    while (grew && !reached.get(edge.source())) {
      grew = false;
      for (GroundEdge next : edges) {
        if (reached.get(next.source()) && !reached.get(next.target()) && allowed.test(next)) {
          reached.set(next.target());
          grew = true;
        }
      }
    }
    return reached.get(edge.source());
  }
}
