package org.mlsl.export.common;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.mlsl.export.common.ExportedNetwork.Kind;
import org.mlsl.formula.Relation;
import org.mlsl.ground.Cell;
import org.mlsl.ground.CellTest;
import org.mlsl.ground.Expression;
import org.mlsl.ground.GroundNetwork;
import org.mlsl.ground.LaneCode;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.traffic.Rational;

/**
 * Turns spatial tests into comparisons of cells with numbers. The evaluator is asked about every
 * combination of values, and its answers are folded into a reduced decision diagram, so that no
 * formula needs a translation of its own.
 */
public final class DecisionTrees {
  static final long MOST_COMBINATIONS = 1_000_000;
  static final long MOST_COMPARISONS = 100_000;

  /** The values that lead to a child, as positions in the cell's list of values. */
  private record Branch(List<Integer> positions, int child) {}

  /** A decision on the test's {@code level}-th cell. Nodes 0 and 1 are false and true. */
  private record Node(int level, List<Branch> branches) {}

  private record Table(CellTest test, List<List<Long>> domains) {}

  private final GroundNetwork network;
  private final List<Kind> kinds;
  private final List<Node> nodes =
      new ArrayList<>(List.of(new Node(-1, List.of()), new Node(-1, List.of())));
  private final Map<Node, Integer> numbers = new HashMap<>();
  private final Map<Table, Integer> roots = new HashMap<>();
  private long comparisons;

  DecisionTrees(GroundNetwork network, List<Kind> kinds) {
    this.network = network;
    this.kinds = kinds;
  }

  public static boolean isSpatial(Expression.Atom atom) {
    return !(atom.test() instanceof CellTest.Is
        || atom.test() instanceof CellTest.Compares
        || atom.test() instanceof CellTest.Evaluates);
  }

  /** Returns the same condition without spatial tests. */
  public Expression plain(Expression expression) {
    return expression.map(atom -> isSpatial(atom) ? unfolded(atom) : atom);
  }

  private Expression unfolded(Expression.Atom atom) {
    List<List<Long>> domains = domains(atom.cells());
    int root =
        roots.computeIfAbsent(
            new Table(atom.test(), domains), table -> build(table, new long[domains.size()], 0));
    comparisons = 0;
    Expression expression = expression(root, atom.cells(), domains);
    return atom.positive() ? expression : expression.not();
  }

  private List<List<Long>> domains(List<Integer> cells) {
    List<List<Long>> domains = new ArrayList<>();
    long combinations = 1;
    for (int number : cells) {
      Cell cell = network.cells().get(number);
      List<Long> values =
          LongStream.rangeClosed(cell.low(), cell.high())
              .filter(
                  value ->
                      kinds.get(number) != Kind.LANES || LaneCode.isValid(value, network.lanes()))
              .limit(MOST_COMBINATIONS + 1)
              .boxed()
              .toList();
      combinations *= values.size();
      if (combinations > MOST_COMBINATIONS) {
        throw new InexpressibleException(
            "a spatial formula depends on "
                + cells.size()
                + " cars and variables at once, which have more than "
                + MOST_COMBINATIONS
                + " combinations of lanes and values");
      }
      domains.add(values);
    }
    return domains;
  }

  private int build(Table table, long[] values, int level) {
    if (level == values.length) {
      return table.test().holds(values) ? 1 : 0;
    }
    ResourceMonitor.poll();
    Map<Integer, List<Integer>> children = new LinkedHashMap<>();
    List<Long> domain = table.domains().get(level);
    for (int position = 0; position < domain.size(); position++) {
      values[level] = domain.get(position);
      children
          .computeIfAbsent(build(table, values, level + 1), child -> new ArrayList<>())
          .add(position);
    }
    List<Branch> branches = new ArrayList<>();
    children.forEach((child, positions) -> branches.add(new Branch(positions, child)));
    if (branches.size() == 1) {
      return branches.get(0).child();
    }
    return numbers.computeIfAbsent(
        new Node(level, branches),
        node -> {
          nodes.add(node);
          return nodes.size() - 1;
        });
  }

  private Expression expression(int number, List<Integer> cells, List<List<Long>> domains) {
    if (number <= 1) {
      return Expression.constant(number == 1);
    }
    Node node = nodes.get(number);
    List<Expression> cases = new ArrayList<>();
    for (Branch branch : node.branches()) {
      if (branch.child() != 0) {
        Expression among =
            among(cells.get(node.level()), domains.get(node.level()), branch.positions());
        cases.add(
            Expression.junction(true, List.of(among, expression(branch.child(), cells, domains))));
      }
    }
    return Expression.junction(false, cases);
  }

  /** Says that a cell has one of some values, with a range for each long run of them. */
  private Expression among(int cell, List<Long> domain, List<Integer> positions) {
    boolean ordered = List.of(Kind.LANES, Kind.GLOBAL, Kind.LOCAL).contains(kinds.get(cell));
    List<Expression> cases = new ArrayList<>();
    int start = 0;
    while (start < positions.size()) {
      int end = start;
      while (ordered
          && end + 1 < positions.size()
          && positions.get(end + 1) == positions.get(end) + 1) {
        end++;
      }
      int first = positions.get(start);
      int last = positions.get(end);
      List<Expression> bounds = new ArrayList<>();
      if (first == last) {
        bounds.add(Expression.is(cell, domain.get(first)));
      }
      if (first < last && first > 0) {
        bounds.add(compared(cell, Relation.AT_LEAST, domain.get(first)));
      }
      if (first < last && last < domain.size() - 1) {
        bounds.add(compared(cell, Relation.AT_MOST, domain.get(last)));
      }
      comparisons += bounds.size();
      cases.add(Expression.junction(true, bounds));
      start = end + 1;
    }
    if (comparisons > MOST_COMPARISONS) {
      throw new InexpressibleException(
          "a spatial formula needs more than " + MOST_COMPARISONS + " comparisons");
    }
    return Expression.junction(false, cases);
  }

  private static Expression compared(int cell, Relation relation, long value) {
    return new Expression.Atom(
        new CellTest.Compares(List.of(1), relation, Rational.of(value)), List.of(cell), true);
  }
}
