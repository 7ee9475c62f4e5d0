package org.mlsl.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.mlsl.ground.Problem;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.model.Model;
import org.mlsl.product.PathTransition;
import org.mlsl.product.Product;
import org.mlsl.trace.Trace;
import org.mlsl.verify.RandomProblems;

/**
 * The cache and the size of a batch change nothing in a search: neither its nodes and their order,
 * nor its path. The search without it is what {@code VerdictProperties} holds against the reference
 * checker.
 */
@StatisticsReport(onFailureOnly = true)
class StateSearchProperties {
  private static final int MOST_NODES = 3_000;

  private record Search(List<String> nodes, String ending, List<String> path, boolean dropsAStep) {}

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  @Property(seed = "1", tries = 500, shrinking = ShrinkingMode.OFF)
  @Tag("slow")
  void theCacheChangesNothing(@ForAll("seeds") long seed) {
    Optional<Problem> problem = RandomProblems.ofAState(seed);
    Assume.that(problem.isPresent());
    Random random = new Random(seed);
    ZoneGraph graph =
        new ZoneGraph(
            new Product(problem.orElseThrow()), random.nextInt(4) == 0, random.nextInt(4) / 3);

    int batch = 1 + random.nextInt(8);
    Search plain = search(graph, MOST_NODES, 1000, nodes -> false);
    assertEquals(plain, search(graph, MOST_NODES, batch, nodes -> true));
    assertEquals(plain, search(graph, MOST_NODES, batch, nodes -> random.nextBoolean()));
    int some = 1 + random.nextInt(plain.nodes().size() + 1);
    assertEquals(
        search(graph, some, 1000, nodes -> false), search(graph, some, batch, nodes -> true));

    Statistics.label("ending")
        .collect(plain.ending())
        .coverage(
            coverage -> {
              coverage.check("fault").percentage(share -> share >= 3);
              coverage.check("none").percentage(share -> share >= 50);
            });
    Statistics.label("drops a step")
        .collect(plain.dropsAStep())
        .coverage(coverage -> coverage.check(true).count(count -> count >= 8));
    Statistics.label("many nodes")
        .collect(plain.nodes().size() >= 100)
        .coverage(coverage -> coverage.check(true).count(count -> count >= 60));
  }

  /** Both steps do the same to the clock, but only one target asks whether it is still small. */
  @Example
  void targetsThatDifferOnlyInAnUpperBoundDoNotShareZones() {
    ZoneGraph graph =
        graph(
            """
      lanes 1
      controller P {
        clock x
        initial location start  location one  location other  location late
        edge start -> one when x >= 3
        edge start -> other when x >= 3
        edge other -> late when x <= 2
      }
      run P
      """,
            "E<> P.late");
    Search plain = search(graph, MOST_NODES, 1, nodes -> false);
    assertEquals(3, plain.nodes().size());
    assertEquals(plain, search(graph, MOST_NODES, 1, nodes -> true));
  }

  @Example
  void aVisitorSeesEachDiscreteStateOnce() {
    ZoneGraph graph =
        graph(
            "use lane_change lanes 3 car A at 10 size 5 reserves 2 car B at 13 size 5 reserves 0 run Backoff on all",
            "A[] safe");
    List<String> ofNodes =
        search(graph, Integer.MAX_VALUE, 1, nodes -> false).nodes().stream()
            .map(node -> node.substring(0, node.indexOf(']') + 1))
            .toList();
    List<String> visited = new ArrayList<>();
    assertTrue(
        Explorer.visit(
            graph.product,
            new ResourceMonitor(64 << 20, 1),
            Explorer.NO_LIMIT,
            state -> visited.add(Arrays.toString(state))));
    assertEquals(ofNodes.stream().distinct().toList(), visited);
    assertTrue(visited.size() < ofNodes.size());
  }

  /** Only batches this large go to a second thread. */
  @Example
  void norDoesASecondThread() {
    ZoneGraph graph =
        graph(
            """
            use lane_change lanes 4 invariants blocking
            car A at 10 size 5 reserves 2 car B at 13 size 5 reserves 0
            car C at 16 size 5 reserves 3 car D at 19 size 5 reserves 1
            run Backoff on all
            """,
            "A[] safe");
    Search plain = search(graph, 30_000, 4096, nodes -> false);
    assertEquals("goal", plain.ending());
    assertTrue(plain.equals(search(graph, 30_000, 256, nodes -> true)));
    assertTrue(plain.equals(search(graph, 30_000, 256, nodes -> nodes.size() % 3 > 0)));
  }

  private static ZoneGraph graph(String text, String query) {
    Model model = Model.parse(text);
    return new ZoneGraph(new Product(RandomProblems.of(model, model.query(query))), false, 0);
  }

  /** The goal is the node with the given number, from 1. */
  private static Search search(ZoneGraph graph, int goal, int batch, Predicate<Nodes> usesCache) {
    ResourceMonitor monitor = new ResourceMonitor(256 << 20, 2);
    List<String> nodes = new ArrayList<>();
    StateSearch.Inspector record =
        (state, zone) -> {
          nodes.add(Arrays.toString(state) + Arrays.toString(zone));
          return nodes.size() == goal ? ZonePath.to(List.of(), Trace.End.STATE) : null;
        };
    ZonePath found =
        new StateSearch(
                graph, new SearchBudget(monitor, Explorer.NO_LIMIT), record, usesCache, batch)
            .run();
    List<PathTransition> steps = new ArrayList<>(found == null ? List.of() : found.steps());
    boolean fails = found != null && found.fault() != null;
    if (fails) {
      steps.add(found.fault());
    }
    return new Search(
        nodes,
        found == null ? "none" : fails ? "fault" : "goal",
        steps.stream().map(StateSearchProperties::text).toList(),
        monitor.droppedStep());
  }

  private static String text(PathTransition step) {
    return step.edges.stream().map(edge -> edge.automaton + "." + edge.index).toList()
        + " "
        + step.enabling;
  }
}
