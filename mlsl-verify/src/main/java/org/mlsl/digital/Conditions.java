package org.mlsl.digital;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mlsl.diagram.RelationNode;
import org.mlsl.diagram.RelationTable;
import org.mlsl.ground.Expression;
import org.mlsl.limit.ResourceMonitor;

/** Turns expressions on slots into diagrams. */
final class Conditions {
  private static final int MOST_CASES = 1_000_000;
  private static final long WORK_OF_A_CASE = 2000;

  private final DigitalNetwork network;
  private final Levels levels;
  private final RelationTable relations;
  private final ResourceMonitor monitor;
  private final Map<Expression, RelationNode> known = new HashMap<>();
  private final long[] state;

  Conditions(
      DigitalNetwork network, Levels levels, RelationTable relations, ResourceMonitor monitor) {
    this.network = network;
    this.levels = levels;
    this.relations = relations;
    this.monitor = monitor;
    this.state = network.initial();
  }

  /** The states in which an expression holds for some values of the inputs. */
  RelationNode possibly(Expression expression) {
    return relations.existsFrom(levels.ofState, of(expression));
  }

  private RelationNode of(Expression expression) {
    RelationNode condition = known.get(expression);
    if (condition == null) {
      condition = compile(expression);
      known.put(expression, condition);
    }
    return condition;
  }

  private RelationNode compile(Expression expression) {
    if (expression instanceof Expression.Atom atom) {
      return new Table(atom).from(0);
    } else if (expression instanceof Expression.Iff iff) {
      return of(iff.left().and(iff.right()).or(iff.left().not().and(iff.right().not())));
    }
    Expression.Junction junction = (Expression.Junction) expression;
    RelationNode condition = junction.all() ? RelationNode.IDENTITY : RelationNode.NONE;
    for (Expression part : junction.parts()) {
      condition =
          junction.all()
              ? relations.compose(condition, of(part))
              : relations.union(condition, of(part));
    }
    return condition;
  }

  /** Tries an atom on each combination of the values that it reads. */
  private final class Table {
    private final Expression.Atom atom;
    private final int[] read;

    /** By the place of a level among those read: for each value, the first that reads the same. */
    private final List<int[]> alike = new ArrayList<>();

    Table(Expression.Atom atom) {
      this.atom = atom;
      this.read = levels.of(atom.cells());
      long cases = 1;
      for (int level : read) {
        Component component = levels.get(level);
        List<Integer> slots = component.slots.stream().filter(atom.cells()::contains).toList();
        Map<List<Long>, Integer> firsts = new HashMap<>();
        int[] first = new int[component.size()];
        for (int value = 0; value < first.length; value++) {
          Integer earlier = firsts.putIfAbsent(component.values(value, slots), value);
          first[value] = earlier == null ? value : earlier;
        }
        alike.add(first);
        cases *= firsts.size();
        if (cases > MOST_CASES) {
          throw new Unsupported("a test that reads so many cars or variables at once");
        }
      }
    }

    RelationNode from(int depth) {
      if (depth == read.length) {
        monitor.work(WORK_OF_A_CASE);
        long[] values = new long[atom.cells().size()];
        Arrays.setAll(values, i -> network.get(state, atom.cells().get(i)));
        return atom.test().holds(values) == atom.positive()
            ? RelationNode.IDENTITY
            : RelationNode.NONE;
      }
      int[] first = alike.get(depth);
      RelationNode[] children = new RelationNode[first.length];
      for (int value = 0; value < first.length; value++) {
        if (first[value] == value) {
          levels.get(read[depth]).load(value, state);
          children[value] = from(depth + 1);
        }
      }
      return relations.branch(read[depth], value -> children[first[value]]);
    }
  }
}
