package org.mlsl.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mlsl.ground.Cell;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.limit.WorkerPool;
import org.mlsl.product.CompiledCondition;

/**
 * Breadth-first search of the reachable states, which keeps only nodes that no other simulates. A
 * batch of nodes is expanded by threads side by side, or from a cache while the batch before it is
 * stored. Either way successors are stored in the order of the queue, so the graph, the verdict and
 * the trace are the same for both ways, and for any number of threads.
 */
final class StateSearch {
  /** Looks at each new node, and returns the rest of a witness that starts there, or null. */
  interface Inspector {
    @Nullable ZonePath inspect(long[] state, long[] zone);

    /** If not, it sees only the first node of each discrete state. */
    default boolean readsZones() {
      return true;
    }

    static Inspector ofStates(Function<long[], @Nullable ZonePath> inspect) {
      return new Inspector() {
        @Override
        public @Nullable ZonePath inspect(long[] state, long[] zone) {
          return inspect.apply(state);
        }

        @Override
        public boolean readsZones() {
          return false;
        }
      };
    }
  }

  private static final int MOST_PARTS = 32;
  private static final int MATRIX_ENTRIES_PER_PART = 4096;

  /** With fewer nodes for each state or zone, the cache costs more than it saves. */
  private static final int LEAST_REPEATS = 3;

  /** It takes longer to hand fewer nodes to another thread than to expand them. */
  private static final int LEAST_NODES_FOR_A_THREAD = 128;

  private final ZoneGraph graph;
  private final SearchBudget budget;
  private final Predicate<Nodes> usesCache;
  private final CompiledCondition onTheWay;
  private final SearchTree tree;
  private final Nodes nodes;
  private final ZoneStepper stepper;
  private final long[] state;
  private final int batchSize;
  private final boolean storesTraffic;
  private final IntList batch = new IntList();
  private final List<Expansion> expansions = new ArrayList<>();
  private final TransitionTable transitions;
  private final SuccessorCache cache;

  /** The successors that are to be stored next. */
  private CachedExpansion filled;

  private CachedExpansion spare;
  private long comparisons;
  private @Nullable ZonePath found;

  StateSearch(ZoneGraph graph, SearchBudget budget, Inspector inspector) {
    this(graph, budget, inspector, StateSearch::repeatsItself, MOST_PARTS * partSize(graph));
  }

  /** {@code usesCache} is asked before each batch. */
  StateSearch(
      ZoneGraph graph,
      SearchBudget budget,
      Inspector inspector,
      Predicate<Nodes> usesCache,
      int batchSize) {
    this.graph = graph;
    this.budget = budget;
    this.usesCache = usesCache;
    this.onTheWay = graph.product.compile(graph.product.problem.objective().onTheWay());
    this.tree = new SearchTree(graph, inspector);
    this.nodes = tree.nodes;
    this.stepper = new ZoneStepper(graph, false);
    this.state = graph.product.initial();
    this.batchSize = batchSize;
    this.storesTraffic =
        graph.product.problem.network().cells().stream()
            .anyMatch(cell -> cell.content() == Cell.Content.TRAFFIC);
    this.transitions = new TransitionTable(graph, nodes.states, onTheWay);
    this.cache = new SuccessorCache(graph, nodes.zones, transitions);
    this.filled = new CachedExpansion(transitions, cache);
    this.spare = new CachedExpansion(transitions, cache);
  }

  private static int partSize(ZoneGraph graph) {
    return Math.max(1, Math.min(128, MATRIX_ENTRIES_PER_PART / graph.dimension / graph.dimension));
  }

  private static boolean repeatsItself(Nodes nodes) {
    return nodes.size() / LEAST_REPEATS >= Math.max(nodes.states.size(), nodes.zones.size());
  }

  /** Returns a witness, or a path to a modelling error, or null if there is neither. */
  @Nullable ZonePath run() {
    int zone = nodes.zones.intern(stepper.start(state));
    if (onTheWay.holds(state)) {
      found = tree.add(Nodes.NONE, 0, nodes.internState(state), zone, 0, stepper.boundsOf(state));
    }
    budget.count(1, 0);
    try (WorkerPool pool = new WorkerPool()) {
      while (found == null && (tree.hasWaiting() || filled.parents.size() > 0)) {
        boolean cached = usesCache.test(nodes);
        // Successors from the cache come earlier in the queue than those of the next batch.
        boolean flushes = !cached && filled.parents.size() > 0;
        tree.take(flushes ? 0 : batchSize, batch);
        budget.monitor.expect(batch.size() * Work.ofExpanding(graph.product.size, graph.dimension));
        if (cached || flushes) {
          expandFromCache(pool);
        } else {
          expandSideBySide(pool);
        }
        if (found == null) {
          budget.holdStates(bytes());
        }
      }
    }
    return found;
  }

  private void expandSideBySide(WorkerPool pool) {
    int compared = nodes.size();
    int partSize = partSize(graph);
    int parts = (batch.size() + partSize - 1) / partSize;
    while (expansions.size() < parts) {
      budget.holdStates(bytes() + 8L * stepper.zone.length);
      expansions.add(new Expansion(graph, nodes));
    }
    pool.forEach(
        parts,
        budget.monitor.threads(),
        part ->
            expansions
                .get(part)
                .fill(batch, part * partSize, Math.min(batch.size(), (part + 1) * partSize)));
    for (int part = 0; part < parts && found == null; part++) {
      Expansion expansion = expansions.get(part);
      int before = nodes.size();
      for (int entry = 0; entry < expansion.parents.size() && found == null; entry++) {
        store(expansion, entry, compared);
      }
      budget.count(nodes.size() - before, expansion.transitions);
      budget.monitor.work(expansion.takeWork());
    }
  }

  /** The expansion has already compared its successors with the nodes below {@code compared}. */
  private void store(Expansion expansion, int entry, int compared) {
    int parent = expansion.parents.get(entry);
    int ordinal = expansion.ordinals.get(entry);
    int zone = expansion.zones.get(entry);
    if (zone == Expansion.FAULT || zone == Expansion.DROPPED) {
      noteNotTaken(parent, ordinal, zone);
      return;
    }
    long needs = expansion.readWord();
    int known = (int) expansion.readWord();
    expansion.read(state);
    if (zone == ZoneTable.ABSENT) {
      expansion.read(stepper.zone);
      zone = nodes.zones.intern(stepper.zone);
    }
    if (!tree.isDropped(parent) && onTheWay.holds(state)) {
      int number = known == StateTable.ABSENT ? nodes.internState(state) : known;
      ClockLimits limits = stepper.boundsOf(state);
      if (!nodes.coversSince(compared, number, zone, needs, limits)) {
        found = tree.add(parent, ordinal, number, zone, needs, limits);
      }
    }
  }

  /** Expands the batch, and meanwhile stores the successors of the batch before it. */
  private void expandFromCache(WorkerPool pool) {
    CachedExpansion earlier = filled;
    filled = spare;
    spare = earlier;
    filled.prepare(batch, nodes);
    int before = nodes.size();
    // The inspector and the cache would race to add snapshots, whose number is limited.
    boolean sideBySide = batch.size() >= LEAST_NODES_FOR_A_THREAD && !storesTraffic;
    // Once there is a witness, nothing that happens in the batch after it counts.
    boolean goesOn =
        pool.overlap(
            () -> storeAll(earlier), filled::fill, sideBySide ? budget.monitor.threads() : 1);
    if (goesOn) {
      nodes.addLists();
    }
    budget.count(nodes.size() - before, earlier.transitions);
    budget.monitor.work(
        Work.ofCachedTransitions(earlier.transitions, comparisons)
            + (goesOn ? transitions.takeWork() + cache.takeWork() : 0));
  }

  /** Tells whether the search goes on. */
  private boolean storeAll(CachedExpansion expansion) {
    comparisons = 0;
    for (int entry = 0; entry < expansion.parents.size() && found == null; entry++) {
      ResourceMonitor.poll();
      store(expansion, entry);
    }
    return found == null;
  }

  private void store(CachedExpansion expansion, int entry) {
    int parent = expansion.parents.get(entry);
    int target = expansion.states.get(entry);
    int zone = expansion.zones.get(entry);
    long needs = expansion.needs[entry];
    ClockLimits limits = expansion.limits[entry];
    if (target == Expansion.FAULT || target == Expansion.DROPPED) {
      noteNotTaken(parent, expansion.ordinals.get(entry), target);
    } else if (!tree.isDropped(parent)) {
      comparisons += nodes.count(target);
      if (!nodes.coversSince(0, target, zone, needs, limits)) {
        found = tree.add(parent, expansion.ordinals.get(entry), target, zone, needs, limits);
      }
    }
  }

  /** A dropped parent is passed over, as it would be had it been dropped before its batch. */
  private void noteNotTaken(int parent, int ordinal, int code) {
    if (tree.isDropped(parent)) {
      return;
    }
    if (code == Expansion.DROPPED) {
      budget.monitor.noteDroppedStep();
    } else {
      found = tree.pathToFault(parent, ordinal);
    }
  }

  private long bytes() {
    long bytes =
        tree.bytes() + transitions.bytes() + cache.bytes() + filled.bytes() + spare.bytes();
    for (Expansion expansion : expansions) {
      bytes += expansion.bytes() + 20L * stepper.zone.length;
    }
    return bytes;
  }
}
