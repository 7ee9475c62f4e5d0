package org.mlsl.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mlsl.ground.Cell;
import org.mlsl.ground.Expression;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.product.CompiledCondition;
import org.mlsl.product.UnpackedCompiler;

/**
 * Gives conditions cells of their own, which a {@link CellStore} keeps up to date by counting the
 * false conjuncts or true disjuncts. So a step tests only those parts of {@code safe} that it can
 * change.
 */
final class JunctionCounters {
  /** A guard or invariant that reads more cells than this gets a counter. */
  private static final int MOST_READS = 16;

  /**
   * One conjunct or disjunct.
   *
   * @param all whether it is a conjunct
   * @param decides the cell that is 1 while it is a false conjunct or a true disjunct
   * @param count the cell that counts such parts of the whole
   * @param truth the cell that is 1 while the whole holds
   */
  record Part(CompiledCondition condition, boolean all, int decides, int count, int truth) {}

  /**
   * All counters. Immutable.
   *
   * @param reads by part and slot of its condition, the cell
   * @param readers by cell, the parts that read it
   */
  record Table(List<Cell> cells, List<Part> parts, CompressedRows reads, CompressedRows readers) {}

  private record Shape(Expression expression, List<Cell> ranges) {}

  /** The cells of the network, and then the counters', which start as if no part decided. */
  final List<Cell> cells;

  private final List<Part> parts = new ArrayList<>();
  private final List<int[]> reads = new ArrayList<>();

  private final Map<Expression, Integer> truths = new HashMap<>();
  private final Map<Shape, CompiledCondition> shapes = new HashMap<>();

  JunctionCounters(List<Cell> networkCells) {
    this.cells = new ArrayList<>(networkCells);
  }

  /** The same condition, with the cell of a counter in place of each wide junction. */
  Expression narrowed(Expression condition) {
    if (condition instanceof Expression.Atom || condition.reads().size() <= MOST_READS) {
      return condition;
    }
    return condition instanceof Expression.Iff iff
        ? Expression.iff(narrowed(iff.left()), narrowed(iff.right()))
        : Expression.is(truth(condition), 1);
  }

  /** The cell that is 1 while a condition holds. */
  int truth(Expression condition) {
    Integer known = truths.get(condition);
    if (known != null) {
      return known;
    }
    boolean all = !(condition instanceof Expression.Junction junction) || junction.all();
    int count = cell(condition.parts(all).size(), 0);
    int truth = cell(1, all ? 1 : 0);
    for (Expression part : condition.parts(all)) {
      ResourceMonitor.poll();
      LocalNumbering slots = new LocalNumbering();
      Expression local = narrowed(part).renumbered(slots::of);
      CompiledCondition compiled =
          shapes.computeIfAbsent(
              new Shape(local, slots.ranges(cells)),
              shape -> UnpackedCompiler.condition(shape.expression, shape.ranges));
      reads.add(slots.numbers());
      parts.add(new Part(compiled, all, cell(1, 0), count, truth));
    }
    truths.put(condition, truth);
    return truth;
  }

  private int cell(int high, int initial) {
    cells.add(new Cell(0, high, initial));
    return cells.size() - 1;
  }

  Table table() {
    CompressedRows read = new CompressedRows(reads.size(), reads::get);
    return new Table(List.copyOf(cells), List.copyOf(parts), read, read.transposed(cells.size()));
  }
}
