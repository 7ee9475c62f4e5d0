package org.mlsl.digital;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.mlsl.diagram.Predecessors;
import org.mlsl.diagram.RelationNode;
import org.mlsl.diagram.SetTable;

/** Layer k holds the states that some moves lead to from a set, with exactly k ticks on the way. */
final class TimeLayers {
  private final SetTable sets;
  private final SymbolicNetwork.Moves moves;
  private final int seed;
  private final List<Integer> layers = new ArrayList<>();

  TimeLayers(SetTable sets, SymbolicNetwork.Moves moves, int seed) {
    this.sets = sets;
    this.moves = moves;
    this.seed = sets.keep(seed);
    layers.add(sets.keep(moves.saturation().closure(seed)));
  }

  int count() {
    return layers.size();
  }

  int layer(int ticks) {
    return layers.get(ticks);
  }

  int last() {
    return layers.get(layers.size() - 1);
  }

  private int next() {
    return moves.saturation().image(last(), moves.tick());
  }

  /** Adds layers until one is wanted or has nothing new, and returns the states of all. */
  int spread(IntPredicate wanted) {
    int all = last();
    while (!wanted.test(last())) {
      sets.collect(all);
      int next = next();
      int more = sets.union(all, next);
      if (more == all) {
        break;
      }
      layers.add(sets.keep(next));
      all = more;
    }
    return sets.keep(all);
  }

  /**
   * For a seed that no move leaves, so that each layer lies within the one before. Adds layers as
   * long as they shrink and are not empty, and tells whether ticks can go on for ever.
   */
  boolean shrink() {
    while (true) {
      sets.collect();
      int next = next();
      if (next == SetTable.EMPTY || next == last()) {
        return next != SetTable.EMPTY;
      }
      layers.add(sets.keep(next));
    }
  }

  /** Extends a path that starts in some layer back to the seed, with as few ticks as can be. */
  void traceBack(DigitalPath path) {
    int ticks = 0;
    while (!sets.contains(layers.get(ticks), path.first())) {
      ticks++;
    }
    traceBack(path, ticks);
  }

  /** Extends a path that starts in a layer back to the seed. */
  void traceBack(DigitalPath path, int ticks) {
    for (int layer = ticks; layer > 0; layer--) {
      tickBack(path, layers.get(layer), layers.get(layer - 1));
    }
    stepBack(path, layers.get(0), state -> sets.contains(seed, state));
  }

  /** Extends a path back by steps within a layer, and by the tick from the one before. */
  void tickBack(DigitalPath path, int layer, int earlier) {
    stepBack(path, layer, state -> beforeTick(state, earlier).isPresent());
    path.prepend(beforeTick(path.first(), earlier).orElseThrow(), true);
  }

  private Optional<int[]> beforeTick(int[] state, int earlier) {
    return Predecessors.first(sets, earlier, moves.tick(), state, any -> true);
  }

  /** Depth first. Each state of a layer comes from one at which the layer starts, so it ends. */
  private void stepBack(DigitalPath path, int layer, Predicate<int[]> isStart) {
    Set<List<Integer>> seen = new HashSet<>(Set.of(DigitalPath.key(path.first())));
    Deque<int[]> stack = new ArrayDeque<>();
    stack.add(path.first());
    while (!isStart.test(stack.getLast())) {
      beforeStep(stack.getLast(), layer, state -> !seen.contains(DigitalPath.key(state)))
          .ifPresentOrElse(
              earlier -> {
                seen.add(DigitalPath.key(earlier));
                stack.add(earlier);
              },
              stack::removeLast);
    }
    stack.stream().skip(1).forEach(state -> path.prepend(state, false));
  }

  /** A state of a set that passes a test, and from which one step leads to another state. */
  Optional<int[]> beforeStep(int[] state, int set, Predicate<int[]> wanted) {
    for (RelationNode step : moves.steps()) {
      Optional<int[]> earlier = Predecessors.first(sets, set, step, state, wanted);
      if (earlier.isPresent()) {
        return earlier;
      }
    }
    return Optional.empty();
  }
}
