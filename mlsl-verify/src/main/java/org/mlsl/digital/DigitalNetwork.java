package org.mlsl.digital;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.mlsl.formula.Relation;
import org.mlsl.ground.CellTest;
import org.mlsl.ground.Expression;
import org.mlsl.ground.GroundAutomaton;
import org.mlsl.ground.GroundEdge;
import org.mlsl.ground.GroundLocation;
import org.mlsl.ground.GroundNetwork;
import org.mlsl.ground.IntExpression;
import org.mlsl.ground.LinearSum;
import org.mlsl.ground.Problem;
import org.mlsl.ground.VariableBound;
import org.mlsl.product.Field;
import org.mlsl.product.Product;
import org.mlsl.product.ProductEdge;
import org.mlsl.product.ProductLocation;
import org.mlsl.traffic.Rational;
import org.mlsl.zone.Constraint;

/**
 * A network whose clocks are counters. Cells and clocks are both <i>slots</i>, the clocks last, and
 * clock constraints are conditions like any other. A state is that of the {@link Product}, followed
 * by a word for each clock.
 */
final class DigitalNetwork {
  final Product product;
  final GroundNetwork ground;

  /** The length of a tick, which divides every clock constant. */
  final long unit;

  final int slots;

  private final Field[] fields;

  /** By slot, the value past which a global clock need not count. */
  private final Map<Integer, Long> globalCaps = new HashMap<>();

  DigitalNetwork(Problem problem) {
    this.product = new Product(problem);
    this.ground = problem.network();
    this.unit = product.timeUnit();
    int cells = ground.cells().size();
    this.slots = cells + product.clocks;
    this.fields = new Field[slots];
    Arrays.setAll(
        fields,
        slot ->
            slot < cells
                ? product.field(slot)
                : new Field(product.words + slot - cells, 0, -1L, 0, Long.MAX_VALUE));
    for (int index = 0; index < product.size; index++) {
      GroundAutomaton automaton = automaton(index);
      for (int global = 1; global <= automaton.globalClocks().size(); global++) {
        int own = automaton.clocks() + global;
        for (ProductLocation location : product.locations(index)) {
          globalCaps.merge(clockSlot(index, own), location.cap(own, unit), Math::max);
        }
      }
    }
  }

  GroundAutomaton automaton(int index) {
    return ground.automata().get(index);
  }

  GroundEdge ground(ProductEdge edge) {
    return automaton(edge.automaton).edges().get(edge.index);
  }

  /** The edges of an automaton whose guard is not plainly false. */
  List<ProductEdge> edges(int automaton) {
    List<ProductEdge> edges = new ArrayList<>();
    for (ProductLocation location : product.locations(automaton)) {
      edges.addAll(List.of(location.starting));
      edges.addAll(List.of(location.receiving));
    }
    edges.removeIf(edge -> ground(edge).guard().isConstant(false));
    return edges;
  }

  /** The slot of a clock, by its number in the product. */
  int clockSlot(int clock) {
    return ground.cells().size() + clock - 1;
  }

  int clockSlot(int automaton, int own) {
    return clockSlot(product.clock(automaton, own));
  }

  Set<Integer> globalClocks() {
    return new TreeSet<>(globalCaps.keySet());
  }

  long get(long[] state, int slot) {
    return fields[slot].get(state);
  }

  void set(long[] state, int slot, long value) {
    fields[slot].set(state, value);
  }

  long[] initial() {
    return Arrays.copyOf(product.initial(), product.words + product.clocks);
  }

  /** All values of a cell or of a global clock. */
  LongStream values(int slot) {
    if (globalCaps.containsKey(slot)) {
      return LongStream.rangeClosed(0, globalCaps.get(slot) / unit).map(ticks -> ticks * unit);
    }
    return ground.cells().get(slot).values(ground.lanes());
  }

  /** The slots that the actions of an edge read or write, but for its automaton's location. */
  Set<Integer> touched(ProductEdge edge) {
    Set<Integer> touched = written(edge);
    ground(edge).updates().forEach(update -> touched.addAll(update.reads()));
    return touched;
  }

  Set<Integer> written(ProductEdge edge) {
    Set<Integer> written = new TreeSet<>();
    ground(edge).updates().forEach(update -> written.addAll(update.targets()));
    for (int clock : edge.resetClocks) {
      written.add(clockSlot(clock));
    }
    return written;
  }

  /** Takes an edge, whatever its guard says; returns false at a modelling error. */
  boolean apply(ProductEdge edge, long[] state) {
    if (!product.apply(edge, state)) {
      return false;
    }
    reset(edge, state);
    return true;
  }

  /** Sets the clocks of an edge whose automaton is already in its target. */
  void reset(ProductEdge edge, long[] state) {
    for (int i = 0; i < edge.resetClocks.length; i++) {
      int slot = clockSlot(edge.resetClocks[i]);
      set(
          state,
          slot,
          Math.min(edge.resetValues[i], globalCaps.getOrDefault(slot, Long.MAX_VALUE)));
    }
    advance(edge.automaton, state, 0);
  }

  /** Moves an automaton's own clocks on, as far as their values matter in its location. */
  void advance(int automaton, long[] state, long delay) {
    for (int own = 1; own <= automaton(automaton).clocks(); own++) {
      int slot = clockSlot(automaton, own);
      long cap = product.location(state, automaton).cap(own, unit);
      set(state, slot, Math.min(cap, get(state, slot) + delay));
    }
  }

  /** Lets a tick pass for a slot, if it is a global clock. */
  void tickGlobal(int slot, long[] state) {
    Long cap = globalCaps.get(slot);
    if (cap != null) {
      set(state, slot, Math.min(cap, get(state, slot) + unit));
    }
  }

  /** The source and the whole guard of an edge. */
  Expression guard(ProductEdge edge) {
    GroundEdge source = ground(edge);
    return Expression.is(automaton(edge.automaton).cell(), source.source())
        .and(clocks(edge.automaton, source.clocks(), source.variableClocks()))
        .and(source.guard());
  }

  Expression invariant(int automaton) {
    return byLocation(
        automaton,
        at -> clocks(automaton, at.ceilings(), at.variableCeilings()).and(at.invariant()));
  }

  /** Where neither its location nor an urgent channel keeps an automaton from waiting. */
  Expression mayWait(int automaton) {
    return byLocation(
        automaton, at -> at.stopsTime() ? Expression.constant(false) : at.urgentWhen().not());
  }

  Expression isCommitted(int automaton) {
    return byLocation(automaton, at -> Expression.constant(at.committed()));
  }

  private Expression byLocation(int index, Function<GroundLocation, Expression> condition) {
    List<Expression> cases = new ArrayList<>();
    for (GroundLocation location : automaton(index).locations()) {
      cases.add(
          Expression.is(automaton(index).cell(), cases.size()).and(condition.apply(location)));
    }
    return Expression.junction(false, cases);
  }

  private Expression clocks(int automaton, List<Constraint> fixed, List<VariableBound> varying) {
    List<Expression> parts = new ArrayList<>();
    for (Constraint constraint : fixed) {
      Relation relation = constraint.isUpper() ? Relation.AT_MOST : Relation.AT_LEAST;
      parts.add(
          new Expression.Atom(
              new CellTest.Compares(List.of(1), relation, Rational.of(constraint.constant())),
              List.of(clockSlot(automaton, constraint.clock())),
              true));
    }
    for (VariableBound bound : varying) {
      List<Integer> read = new ArrayList<>(bound.limit().reads());
      IntExpression limit = bound.limit().renumbered(read::indexOf);
      IntExpression excess =
          new IntExpression.Binary(
              IntExpression.Operator.PLUS,
              LinearSum.ofCell(read.size()),
              new IntExpression.Binary(IntExpression.Operator.TIMES, LinearSum.of(-1), limit));
      read.add(clockSlot(automaton, bound.clock()));
      Expression met =
          new Expression.Atom(new CellTest.Evaluates(excess, bound.relation()), read, true);
      Expression hasValue =
          new Expression.Atom(
              new CellTest.Evaluates(
                  new IntExpression.Binary(IntExpression.Operator.TIMES, LinearSum.of(0), excess),
                  Relation.EQUAL),
              read,
              true);
      // A limit without a value says nothing.
      parts.add(met.or(hasValue.not()));
    }
    return Expression.junction(true, parts);
  }
}
