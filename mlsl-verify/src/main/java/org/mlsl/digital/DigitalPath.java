package org.mlsl.digital;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A path of steps and ticks between the vectors of states. It is found from its end. */
final class DigitalPath {
  /** A step or a tick, with the state that it enters. */
  record Link(boolean isTick, List<Integer> target) {}

  private final Deque<Link> links = new ArrayDeque<>();
  private int[] first;

  DigitalPath(int[] end) {
    this.first = end;
  }

  /** Goes back from a state, always in the same way, until that closes a cycle. */
  static DigitalPath cycle(int[] from, Consumer<DigitalPath> back) {
    DigitalPath walk = new DigitalPath(from);
    Map<List<Integer>, Integer> lengths = new HashMap<>();
    Integer after;
    while ((after = lengths.putIfAbsent(key(walk.first), walk.links.size())) == null) {
      back.accept(walk);
    }
    for (int i = 0; i < after; i++) {
      walk.links.removeLast();
    }
    return walk;
  }

  static List<Integer> key(int[] vector) {
    return Arrays.stream(vector).boxed().toList();
  }

  int[] first() {
    return first;
  }

  List<Link> links() {
    return new ArrayList<>(links);
  }

  long ticks() {
    return links.stream().filter(Link::isTick).count();
  }

  void prepend(int[] state, boolean byTick) {
    links.addFirst(new Link(byTick, key(first)));
    first = state;
  }
}
