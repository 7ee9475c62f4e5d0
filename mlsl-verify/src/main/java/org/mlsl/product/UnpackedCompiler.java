package org.mlsl.product;

import java.util.List;
import java.util.stream.IntStream;
import org.mlsl.ground.Cell;
import org.mlsl.ground.Expression;
import org.mlsl.ground.GroundAutomaton;
import org.mlsl.ground.GroundNetwork;
import org.mlsl.ground.Objective;
import org.mlsl.ground.Problem;

/**
 * Compiles for states in which each cell has a word to itself, which holds its value less its
 * lowest one.
 */
public final class UnpackedCompiler {
  private UnpackedCompiler() {}

  /** The locations of a network's one automaton. */
  public static ProductLocation[] locations(GroundNetwork network) {
    Field[] fields = fields(network.cells());
    Problem problem = new Problem(network, Objective.state(Expression.constant(true)));
    GroundAutomaton automaton = network.automata().get(0);
    return new ProductCompiler(problem, fields, new CompiledCondition.Compiler(fields))
        .locations(
            0,
            IntStream.rangeClosed(0, automaton.clocks() + automaton.globalClocks().size())
                .toArray());
  }

  public static CompiledCondition condition(Expression expression, List<Cell> cells) {
    return new CompiledCondition.Compiler(fields(cells)).compile(expression);
  }

  private static Field[] fields(List<Cell> cells) {
    Field[] fields = new Field[cells.size()];
    for (int i = 0; i < fields.length; i++) {
      Cell cell = cells.get(i);
      fields[i] = new Field(i, 0, (1L << cell.bits()) - 1, cell.low(), cell.high());
    }
    return fields;
  }
}
