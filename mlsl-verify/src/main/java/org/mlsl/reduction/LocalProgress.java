package org.mlsl.reduction;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Shows by cases that a group cannot deadlock, without its product. Some automaton is the first to
 * stop time. For each state of it, neighbours are added one by one, in every state that they can be
 * in, until one of them surely has a step.
 */
final class LocalProgress {
  private static final int FEW_MEMBERS = 3;
  private static final int MOST_MEMBERS = 7;
  private static final long MOST_CASES = 2_000_000;
  private static final long WORK_OF_A_CANDIDATE = 100;

  private final DependencyGraph graph;
  private final SubproblemSolver solver;
  private final LocalStates locals;
  private final PartShapes shapes;
  private final Map<List<Object>, Boolean> known = new HashMap<>();
  private long cases;

  LocalProgress(DependencyGraph graph, SubproblemSolver solver) {
    this.graph = graph;
    this.solver = solver;
    this.locals = new LocalStates(graph, solver);
    this.shapes = new PartShapes(graph, solver.monitor);
  }

  /**
   * Tells whether the cases show that there is no deadlock and no modelling error.
   *
   * @param group a whole group without its passive members
   * @param mayWait whether a deadlock in which time can pass for ever is fine
   */
  boolean holds(Set<Integer> group, boolean mayWait) {
    for (int member : group) {
      if (graph.closed(Set.of(member)).size() > 1
          || graph.automaton(member).locations().stream()
              .anyMatch(
                  location -> location.committed() || !location.urgentWhen().isConstant(false))) {
        return false;
      }
    }
    // If nobody stops time, then nor does the first member, so that case needs showing only once.
    boolean first = true;
    for (int member : group) {
      if (!holdsAround(member, mayWait || !first)) {
        return false;
      }
      first = false;
    }
    return !group.isEmpty();
  }

  /** Most cases close among the nearest, and on a long road each further window costs time. */
  private boolean holdsAround(int centre, boolean mayWait) {
    List<Integer> order = nearestFirst(centre);
    return (order.size() > FEW_MEMBERS && holdsAmong(order.subList(0, FEW_MEMBERS), mayWait))
        || holdsAmong(order, mayWait);
  }

  private boolean holdsAmong(List<Integer> order, boolean mayWait) {
    return solver.once(known, List.of(mayWait, shapes.of(order)), () -> casesClose(order, mayWait));
  }

  private boolean casesClose(List<Integer> order, boolean mayWait) {
    List<Member> added = new ArrayList<>();
    for (int size = 1; size <= order.size(); size++) {
      List<Integer> members = order.subList(0, size);
      int newest = order.get(size - 1);
      for (int earlier : members) {
        if (areRelated(earlier, newest) && together(earlier, newest).isEmpty()) {
          return false;
        }
      }
      added.add(new Member(members));
    }
    cases = 0;
    return covers(added, new ArrayList<>(), mayWait);
  }

  private List<Integer> nearestFirst(int centre) {
    List<Integer> order = new ArrayList<>(List.of(centre));
    for (int next = 0; next < order.size(); next++) {
      for (int neighbour : graph.neighbours(order.get(next))) {
        if (order.size() < MOST_MEMBERS
            && !order.contains(neighbour)
            && !graph.isPassive(neighbour)) {
          order.add(neighbour);
        }
      }
    }
    return order;
  }

  /** Tells whether they are the same automaton, or one reads the other. */
  private boolean areRelated(int one, int other) {
    return graph.uses(one).stream().anyMatch(cell -> graph.writers(cell).contains(other))
        || graph.uses(other).stream().anyMatch(cell -> graph.writers(cell).contains(one));
  }

  private Optional<Set<List<Long>>> together(int one, int other) {
    return locals.of(new TreeSet<>(List.of(one, other)));
  }

  /** Recurses once for each member of the largest window. */
  private boolean covers(List<Member> members, List<List<Long>> values, boolean mayWait) {
    int depth = values.size();
    if (depth == members.size()) {
      return false;
    }
    Member member = members.get(depth);
    solver.monitor.work(WORK_OF_A_CANDIDATE * (member.states.size() + 10L) * (depth + 1));
    BitSet candidates = member.statesBeside(values);
    for (int state = candidates.nextSetBit(0);
        state >= 0;
        state = candidates.nextSetBit(state + 1)) {
      values.add(member.states.get(state));
      if (++cases > MOST_CASES
          || !(member.window.cannotBeStuck(values, mayWait) || covers(members, values, mayWait))) {
        return false;
      }
      values.remove(depth);
    }
    return true;
  }

  /** An automaton that is added to some earlier ones. */
  private final class Member {
    final UnderApproximation window;
    final List<List<Long>> states;

    private final List<Integer> order;
    private final int automaton;

    /** By the position of an earlier one that is related, and its state: those that go with it. */
    private final Map<Integer, Map<List<Long>, BitSet>> fitting = new HashMap<>();

    /** It is the last of the automata. */
    Member(List<Integer> order) {
      this.order = order;
      this.automaton = order.get(order.size() - 1);
      this.window = new UnderApproximation(graph, order, locals.reading(order), solver.monitor);
      this.states = List.copyOf(together(automaton, automaton).orElseThrow());
      for (int earlier = 0; earlier < order.size() - 1; earlier++) {
        if (areRelated(order.get(earlier), automaton)) {
          fitting.put(earlier, new HashMap<>());
        }
      }
    }

    /** The numbers of its states that go with those of the earlier ones. */
    BitSet statesBeside(List<List<Long>> values) {
      BitSet all = new BitSet();
      all.set(0, states.size());
      fitting.forEach(
          (earlier, known) ->
              all.and(
                  known.computeIfAbsent(
                      values.get(earlier), state -> statesBeside(order.get(earlier), state))));
      return all;
    }

    private BitSet statesBeside(int other, List<Long> itsState) {
      Set<List<Long>> pairs = together(other, automaton).orElseThrow();
      BitSet beside = new BitSet();
      for (int number = 0; number < states.size(); number++) {
        List<Long> own = states.get(number);
        beside.set(
            number,
            pairs.contains(other < automaton ? joined(itsState, own) : joined(own, itsState)));
      }
      return beside;
    }
  }

  private static List<Long> joined(List<Long> first, List<Long> second) {
    List<Long> joined = new ArrayList<>(first);
    joined.addAll(second);
    return joined;
  }
}
