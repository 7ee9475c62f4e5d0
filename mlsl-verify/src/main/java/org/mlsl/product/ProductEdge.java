package org.mlsl.product;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mlsl.formula.Relation;
import org.mlsl.ground.GroundAutomaton;
import org.mlsl.ground.GroundEdge;
import org.mlsl.ground.GroundLocation;
import org.mlsl.zone.Bounds;
import org.mlsl.zone.Constraint;

/** An edge compiled for the product, in which clocks have their numbers in the whole zone. */
public final class ProductEdge {
  public final int automaton;

  /** The index among the controller's edges. */
  public final int index;

  /** What the clocks must satisfy for the actions to run. */
  public final Constraint[] clockGuard;

  /** What they must satisfy for the step to exist: the guard, and the target's invariant. */
  public final Constraint[] enabling;

  /** The rest of the guard on clocks. */
  public final CompiledBound[] variableGuard;

  /**
   * Whether it reports a guard or message without a value, which no committed location holds up.
   */
  public final boolean reportsFault;

  final boolean failsOnEntry;

  public final int[] resetClocks;
  public final long[] resetValues;

  /** Whether the source's invariant implies {@link #enabling}. */
  public final boolean alwaysReady;

  /**
   * Whether the source has one ceiling, and {@link #enabling} holds whenever it is reached; or, if
   * it is strict, all through the last time unit before it.
   */
  public final boolean readyAtCeiling;

  public final int target;
  public final GroundEdge.Role role;
  public final int channel;
  public final @Nullable CompiledCondition guard;

  /** Testing it takes about as long as testing so many small guards. */
  final int guardCost;

  public final CompiledUpdate[] effects;

  /** The variables that are dead in the target, and are cleared so that states coincide. */
  final Field[] dead;

  /** The other automata whose invariants read what this edge writes. */
  final int[] watchers;

  ProductEdge(
      int automaton,
      int index,
      GroundAutomaton ground,
      int[] clocks,
      Field[] fields,
      @Nullable CompiledCondition guard,
      CompiledUpdate[] effects,
      Field[] dead,
      int[] watchers) {
    GroundEdge edge = ground.edges().get(index);
    this.variableGuard = CompiledBound.of(edge.variableClocks(), clocks, fields);
    this.reportsFault = edge.fails() && edge.role() == GroundEdge.Role.ALONE;
    this.failsOnEntry = edge.failsOnEntry();
    this.automaton = automaton;
    this.index = index;
    this.target = edge.target();
    this.role = edge.role();
    this.channel = edge.channel();
    this.guard = guard;
    this.guardCost = 1 + edge.guard().size() / 2;
    this.effects = effects;
    this.dead = dead;
    this.watchers = watchers;
    this.resetClocks = new int[edge.resets().size()];
    this.resetValues = new long[resetClocks.length];
    int count = 0;
    for (Map.Entry<Integer, Integer> reset : edge.resets().entrySet()) {
      resetClocks[count] = clocks[reset.getKey()];
      resetValues[count++] = reset.getValue();
    }
    List<Constraint> needed = enabling(edge, ground.locations().get(edge.target()));
    List<Constraint> ceilings = ground.locations().get(edge.source()).ceilings();
    this.clockGuard = renumbered(edge.clocks(), clocks).toArray(new Constraint[0]);
    this.enabling = renumbered(needed, clocks).toArray(new Constraint[0]);
    this.alwaysReady = implies(ceilings, needed);
    this.readyAtCeiling = ceilings.size() == 1 && implies(lastValues(ceilings.get(0)), needed);
  }

  /** The values of a clock just before time has to stop. All constants are whole. */
  private static List<Constraint> lastValues(Constraint ceiling) {
    return Bounds.isStrict(ceiling.bound())
        ? List.of(
            ceiling,
            Constraint.of(ceiling.clock(), Relation.GREATER, ceiling.constant() - 1).get(0))
        : Constraint.of(ceiling.clock(), Relation.EQUAL, ceiling.constant());
  }

  private static List<Constraint> enabling(GroundEdge edge, GroundLocation target) {
    List<Constraint> needed = new ArrayList<>(edge.clocks());
    for (Constraint ceiling : target.ceilings()) {
      Integer value = edge.resets().get(ceiling.clock());
      if (value == null) {
        needed.add(ceiling);
      } else if (!ceiling.holds(value, 1)) {
        needed.addAll(Constraint.of(ceiling.clock(), Relation.LESS, 0));
      }
    }
    return needed;
  }

  private static boolean implies(List<Constraint> known, List<Constraint> needed) {
    for (Constraint need : needed) {
      boolean implied = !need.isUpper() && need.holds(0, 1);
      for (Constraint fact : known) {
        implied |= fact.i() == need.i() && fact.j() == need.j() && fact.bound() <= need.bound();
      }
      if (!implied) {
        return false;
      }
    }
    return true;
  }

  static List<Constraint> renumbered(List<Constraint> constraints, int[] clocks) {
    List<Constraint> renumbered = new ArrayList<>();
    for (Constraint constraint : constraints) {
      renumbered.add(constraint.renumbered(clocks));
    }
    return renumbered;
  }

  boolean guardHolds(long[] state) {
    return guard == null || guard.holds(state);
  }
}
