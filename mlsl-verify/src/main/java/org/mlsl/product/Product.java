package org.mlsl.product;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.mlsl.ground.Cell;
import org.mlsl.ground.ClockTest;
import org.mlsl.ground.Expression;
import org.mlsl.ground.GroundAutomaton;
import org.mlsl.ground.GroundEdge;
import org.mlsl.ground.GroundLocation;
import org.mlsl.ground.GroundNetwork;
import org.mlsl.ground.Problem;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.zone.Constraint;

/** A problem compiled for states that are packed into a few words. Immutable. */
public final class Product {
  public final Problem problem;

  /** The number of words in a state. */
  public final int words;

  /** The number of automata. */
  public final int size;

  /** The number of clocks of all automata. */
  public final int clocks;

  /** By channel, the automata with an edge that receives on it. */
  final int[][] listeners;

  final boolean blocking;
  final boolean hasCommitted;

  /** The index of the stopwatch, which committed locations do not hold up, or -1. */
  final int stopwatch;

  final Field[] locationFields;

  private final Field[] fields;
  private final CompiledCondition.Compiler conditions;
  private final ProductLocation[][] locations;
  private final int[] offsets;

  public Product(Problem problem) {
    GroundNetwork network = problem.network();
    this.problem = problem;
    this.fields = pack(network.cells());
    this.words = fields.length == 0 ? 1 : fields[fields.length - 1].word() + 1;
    this.size = network.automata().size();
    this.blocking = network.blocking();
    this.conditions = new CompiledCondition.Compiler(fields);
    this.locationFields = new Field[size];
    this.locations = new ProductLocation[size][];
    this.offsets = new int[size];
    this.listeners = listeners(network);
    ProductCompiler compiler = new ProductCompiler(problem, fields, conditions);
    int offset = 0;
    boolean committed = false;
    for (int index = 0; index < size; index++) {
      ResourceMonitor.poll();
      GroundAutomaton automaton = network.automata().get(index);
      locationFields[index] = fields[automaton.cell()];
      locations[index] = compiler.locations(index, offset);
      offsets[index] = offset;
      offset += automaton.clocks();
      for (GroundLocation location : automaton.locations()) {
        committed |= location.committed();
      }
    }
    this.clocks = offset;
    this.hasCommitted = committed;
    this.stopwatch = automatonWith(problem.objective().stopwatchCell());
  }

  private static Field[] pack(List<Cell> cells) {
    Field[] fields = new Field[cells.size()];
    int word = 0;
    int shift = 0;
    for (int i = 0; i < fields.length; i++) {
      Cell cell = cells.get(i);
      if (shift + cell.bits() > Long.SIZE) {
        word++;
        shift = 0;
      }
      fields[i] = new Field(word, shift, (1L << cell.bits()) - 1, cell.low(), cell.high());
      shift += cell.bits();
    }
    return fields;
  }

  private static int[][] listeners(GroundNetwork network) {
    List<Set<Integer>> byChannel = new ArrayList<>();
    for (int index = 0; index < network.automata().size(); index++) {
      for (GroundEdge edge : network.automata().get(index).edges()) {
        while (byChannel.size() <= edge.channel()) {
          byChannel.add(new TreeSet<>());
        }
        if (edge.role().receives()) {
          byChannel.get(edge.channel()).add(index);
        }
      }
    }
    int[][] listeners = new int[byChannel.size()][];
    for (int channel = 0; channel < listeners.length; channel++) {
      listeners[channel] = toArray(byChannel.get(channel));
    }
    return listeners;
  }

  static int[] toArray(Collection<Integer> numbers) {
    int[] array = new int[numbers.size()];
    int count = 0;
    for (int number : numbers) {
      array[count++] = number;
    }
    return array;
  }

  public long[] initial() {
    long[] state = new long[words];
    for (int cell = 0; cell < fields.length; cell++) {
      fields[cell].set(state, problem.network().cells().get(cell).initial());
    }
    return state;
  }

  public Field field(int cell) {
    return fields[cell];
  }

  /** Compiles a further expression. This alone is not for several threads at once. */
  public CompiledCondition compile(Expression expression) {
    return conditions.compile(expression);
  }

  public int locationIndex(long[] state, int automaton) {
    return (int) locationFields[automaton].get(state);
  }

  public ProductLocation location(long[] state, int automaton) {
    return locations[automaton][locationIndex(state, automaton)];
  }

  /** The number in the whole zone of the clock that a query tests. */
  public int clock(ClockTest test) {
    return offsets[automatonWith(test.automatonCell())] + test.clock();
  }

  private int automatonWith(int locationCell) {
    int automaton = size - 1;
    while (automaton >= 0 && problem.network().automata().get(automaton).cell() != locationCell) {
      automaton--;
    }
    return automaton;
  }

  /** Tells whether any time can pass, as far as the discrete state decides that. */
  public boolean letsTimePass(long[] state) {
    for (int automaton = 0; automaton < size; automaton++) {
      ProductLocation location = location(state, automaton);
      if (location.stopsTime || (!blocking && !location.invariantHolds(state))) {
        return false;
      }
    }
    return true;
  }

  public boolean canWaitForEver(long[] state) {
    for (int automaton = 0; automaton < size; automaton++) {
      if (!location(state, automaton).ceilings.isEmpty()) {
        return false;
      }
    }
    return letsTimePass(state);
  }

  /** The clock constraints of all invariants. */
  public List<Constraint> ceilings(long[] state) {
    List<Constraint> ceilings = new ArrayList<>();
    for (int automaton = 0; automaton < size; automaton++) {
      ceilings.addAll(location(state, automaton).ceilings);
    }
    return ceilings;
  }

  /** Writes each clock's ceiling, and its bounds for extrapolation, at the clock's number. */
  public void fillBounds(long[] state, long[] ceilings, long[] lower, long[] upper) {
    for (int automaton = 0; automaton < size; automaton++) {
      ProductLocation location = location(state, automaton);
      for (int clock = 0; clock < location.lower.length; clock++) {
        int number = offsets[automaton] + clock + 1;
        ceilings[number] = location.ceilingBounds[clock];
        lower[number] = location.lower[clock];
        upper[number] = location.upper[clock];
      }
    }
  }

  /** The greatest common divisor of all clock constants, or 1 if there is none. */
  public long timeUnit() {
    BigInteger divisor = BigInteger.ZERO;
    for (long constant : constants()) {
      divisor = divisor.gcd(BigInteger.valueOf(constant));
    }
    return Math.max(1, divisor.longValue());
  }

  /** Every constant with which a clock is compared, or to which it is set. */
  public SortedSet<Long> constants() {
    SortedSet<Long> constants = new TreeSet<>(Set.of(0L));
    for (GroundAutomaton automaton : problem.network().automata()) {
      for (GroundLocation location : automaton.locations()) {
        location.ceilings().forEach(ceiling -> constants.add(ceiling.constant()));
      }
      for (GroundEdge edge : automaton.edges()) {
        edge.clocks().forEach(constraint -> constants.add(constraint.constant()));
        edge.resets().values().forEach(value -> constants.add((long) value));
      }
    }
    problem.objective().clockTests().values().forEach(test -> constants.add(test.constant()));
    return constants;
  }
}
