package org.mlsl.diagram;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.mlsl.limit.ResourceMonitor;

/** Holds the diagrams against plain sets of vectors. */
class DiagramProperties {
  private static final int[] SIZES = {3, 2, 4, 3};

  /** A relation, with the same as a set of pairs of vectors. */
  private record Both(RelationNode node, Set<List<List<Integer>>> pairs) {}

  private final ResourceMonitor monitor = new ResourceMonitor(1 << 28, 1);

  private static List<List<Integer>> vectors() {
    List<List<Integer>> all = List.of(List.of());
    for (int size : SIZES) {
      all =
          all.stream()
              .flatMap(
                  start ->
                      IntStream.range(0, size)
                          .mapToObj(
                              value -> Stream.concat(start.stream(), Stream.of(value)).toList()))
              .toList();
    }
    return all;
  }

  private static int[] array(List<Integer> vector) {
    return vector.stream().mapToInt(Integer::intValue).toArray();
  }

  private static int set(SetTable sets, Set<List<Integer>> vectors) {
    return vectors.stream()
        .mapToInt(vector -> sets.of(array(vector)))
        .reduce(SetTable.EMPTY, sets::union);
  }

  private static Set<List<Integer>> someVectors(Random random) {
    int share = random.nextInt(40);
    return vectors().stream()
        .filter(vector -> random.nextInt(50) < share)
        .collect(Collectors.toSet());
  }

  private static Both relation(RelationTable relations, Random random) {
    int[] levels = IntStream.range(0, SIZES.length).filter(level -> random.nextBoolean()).toArray();
    List<int[]> rows = new ArrayList<>();
    Set<List<List<Integer>>> pairs = new HashSet<>();
    for (int count = random.nextInt(7); count > 0; count--) {
      int[] row = new int[2 * levels.length];
      Arrays.setAll(
          row,
          i ->
              i % 2 == 1 && random.nextBoolean()
                  ? row[i - 1]
                  : random.nextInt(SIZES[levels[i / 2]]));
      rows.add(row);
      for (List<Integer> from : vectors()) {
        if (IntStream.range(0, levels.length).allMatch(i -> from.get(levels[i]) == row[2 * i])) {
          List<Integer> to = new ArrayList<>(from);
          IntStream.range(0, levels.length).forEach(i -> to.set(levels[i], row[2 * i + 1]));
          pairs.add(List.of(from, to));
        }
      }
    }
    return new Both(relations.of(levels, rows), pairs);
  }

  private static Set<List<Integer>> image(Set<List<Integer>> set, Both relation) {
    return relation.pairs.stream()
        .filter(pair -> set.contains(pair.get(0)))
        .map(pair -> pair.get(1))
        .collect(Collectors.toSet());
  }

  private static Set<List<Integer>> union(Set<List<Integer>> one, Set<List<Integer>> other) {
    return Stream.concat(one.stream(), other.stream()).collect(Collectors.toSet());
  }

  @Property(seed = "1", tries = 300)
  void operationsAgreeWithPlainSets(@ForAll long seed) {
    Random random = new Random(seed);
    SetTable sets = new SetTable(SIZES, monitor);
    RelationTable relations = new RelationTable(SIZES, monitor);
    Saturation plain = new Saturation(sets, relations, List.of());
    Set<List<Integer>> some = someVectors(random);
    int set = set(sets, some);
    Both one = relation(relations, random);
    Both other = relation(relations, random);

    assertEquals(some.size(), sets.count(set).intValueExact());
    vectors()
        .forEach(vector -> assertEquals(some.contains(vector), sets.contains(set, array(vector))));
    assertEquals(
        set(sets, union(image(some, one), image(some, other))),
        plain.image(set, relations.union(one.node, other.node)));
    assertEquals(
        set(sets, image(image(some, one), other)),
        plain.image(set, relations.compose(one.node, other.node)));
    Set<List<Integer>> stuck = new HashSet<>(some);
    one.pairs.forEach(pair -> stuck.remove(pair.get(0)));
    assertEquals(
        set(sets, stuck), sets.difference(set, plain.image(set, relations.domain(one.node))));
    for (List<Integer> target : vectors()) {
      Set<List<Integer>> found = new HashSet<>();
      Predecessors.first(
          sets,
          set,
          one.node,
          array(target),
          source -> !found.add(Arrays.stream(source).boxed().toList()));
      assertEquals(
          some.stream()
              .filter(source -> one.pairs.contains(List.of(source, target)))
              .collect(Collectors.toSet()),
          found);
    }
  }

  @Property(seed = "2", tries = 300)
  void saturationGivesTheClosureAcrossCollections(@ForAll long seed) {
    Random random = new Random(seed);
    SetTable sets = new SetTable(SIZES, monitor);
    RelationTable relations = new RelationTable(SIZES, monitor);
    List<Both> events = Stream.generate(() -> relation(relations, random)).limit(4).toList();
    Both jump = relation(relations, random);
    Saturation saturation =
        new Saturation(sets, relations, events.stream().map(Both::node).toList());
    Set<List<Integer>> expected = Set.of(vectors().get(random.nextInt(vectors().size())));
    int set = saturation.closure(set(sets, expected));
    for (int round = 0; round < 4; round++) {
      for (int size = -1; size < expected.size(); ) {
        size = expected.size();
        for (Both event : events) {
          expected = union(expected, image(expected, event));
        }
      }
      assertEquals(set(sets, expected), set);
      sets.collectFrom(0);
      sets.collect(set);
      expected = image(expected, jump);
      set = saturation.image(set, jump.node);
    }
  }
}
