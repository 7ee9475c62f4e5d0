package org.mlsl.benchmarks;

import de.tum.in.jbdd.Bdd;
import de.tum.in.jbdd.BddConfiguration;
import de.tum.in.jbdd.BddFactory;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.mlsl.diagram.RelationNode;
import org.mlsl.digital.SymbolicNetwork;

/** The reachable states of a network on JBDD, from the relations that the diagram engine uses. */
final class BinaryDiagrams {
  /** A relation on the levels that it reads or changes, and the variables of those. */
  private record Event(int relation, BitSet sources) {}

  private final Bdd bdd = BddFactory.buildBddRecursive(1 << 22, new BddConfiguration());

  /** By level and bit, the variable before a step. The next is the one after it. */
  private final int[][] variables;

  private final List<Event> events = new ArrayList<>();
  private final int initial;

  BinaryDiagrams(SymbolicNetwork network) {
    int[] sizes = network.sizes();
    variables = new int[sizes.length][];
    int state = bdd.trueNode();
    for (int level = 0; level < sizes.length; level++) {
      variables[level] = new int[Integer.SIZE - Integer.numberOfLeadingZeros(sizes[level] - 1)];
      for (int bit = 0; bit < variables[level].length; bit++) {
        variables[level][bit] = bdd.variable(bdd.createVariables(2)[0]);
      }
      state = and(state, is(level, network.initialVector()[level], 0));
    }
    initial = state;
    network.events().forEach(event -> events.add(event(event)));
  }

  private int and(int left, int right) {
    return bdd.reference(bdd.and(left, right));
  }

  private int is(int level, int value, int offset) {
    int cube = bdd.trueNode();
    for (int bit = 0; bit < variables[level].length; bit++) {
      int node = bdd.variableNode(variables[level][bit] + offset);
      cube = and(cube, (value >> bit & 1) == 1 ? node : bdd.not(node));
    }
    return cube;
  }

  private Event event(RelationNode relation) {
    NavigableSet<Integer> levels = new TreeSet<>();
    addLevels(relation, levels, new HashSet<>());
    BitSet sources = new BitSet();

    for (int level : levels) {
      for (int variable : variables[level]) {
        sources.set(variable);
      }
    }
    return new Event(encode(relation, levels, new HashMap<>()), sources);
  }

  private static void addLevels(RelationNode node, Set<Integer> levels, Set<RelationNode> seen) {
    if (!node.isIdentity() && !node.isNone() && seen.add(node)) {
      levels.add(node.level());
      node.arcs().forEach(arc -> addLevels(arc.child(), levels, seen));
    }
  }

  private int encode(
      RelationNode node, NavigableSet<Integer> levels, Map<RelationNode, Integer> known) {
    Integer encoded = known.get(node);
    if (encoded == null) {
      encoded = node.isIdentity() ? bdd.trueNode() : bdd.falseNode();
      for (RelationNode.Arc arc : node.arcs()) {
        int rest = encode(arc.child(), levels, known);
        for (int skipped : levels.subSet(node.level(), false, arc.child().level(), false)) {
          for (int variable : variables[skipped]) {
            rest =
                and(
                    rest,
                    bdd.reference(
                        bdd.equivalence(
                            bdd.variableNode(variable), bdd.variableNode(variable + 1))));
          }
        }
        int pair = and(is(node.level(), arc.source(), 0), is(node.level(), arc.target(), 1));
        encoded = bdd.updateWith(bdd.or(encoded, and(pair, rest)), encoded);
      }
      known.put(node, encoded);
    }
    return encoded;
  }

  /** Puts each variable after a step in the place of the one before it. */
  private int[] renaming(Event event) {
    int[] renaming = new int[bdd.numberOfVariables()];
    Arrays.fill(renaming, -1);
    event.sources.stream().forEach(variable -> renaming[variable + 1] = bdd.variableNode(variable));
    return renaming;
  }

  /** Applies the events in turn, each to all that those before it have found. */
  BigInteger countReachable() {
    int reached = bdd.reference(initial);
    for (boolean grew = true; grew; ) {
      grew = false;
      for (Event event : events) {
        int image = and(reached, event.relation);
        image = bdd.updateWith(bdd.exists(image, event.sources), image);
        image = bdd.updateWith(bdd.compose(image, renaming(event)), image);
        int more = bdd.or(reached, image);
        grew |= more != reached;
        reached = bdd.consume(more, reached, image);
      }
    }
    return bdd.countSatisfyingAssignments(reached).shiftRight(bdd.numberOfVariables() / 2);
  }
}
