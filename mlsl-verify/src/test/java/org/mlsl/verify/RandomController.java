package org.mlsl.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A controller that goes round its locations in time, and strays from that at random. The less it
 * strays, the more queries have no witness.
 */
final class RandomController {
  /** What an edge does, with the guard under which that is no modelling error. */
  record Deed(String select, String guard, String sync, String action) {
    Deed(String guard, String action) {
      this("", guard, "", action);
    }

    Deed and(Deed other) {
      return new Deed(
          joined(", ", select, other.select),
          other.guard.equals("true") ? guard : guard + " & " + other.guard,
          sync + other.sync,
          joined(", ", action, other.action));
    }

    /** Receiving a broadcast allows no clock guard, and nor does an urgent channel. */
    boolean allowsClocks() {
      return !sync.startsWith("receive b") && !sync.matches("\\w+ [bh]u.*");
    }
  }

  private static final Deed NOTHING = new Deed("true", "");
  private static final Deed CLAIM_ABOVE = new Deed("l = n & n < N", "claim(n + 1), l := n + 1");
  private static final Deed CLAIM_BELOW = new Deed("l = n & n > 0", "claim(n - 1), l := n - 1");

  private final ModelDraft draft;
  private final int straying;
  private final List<Deed> syncs = new ArrayList<>();
  private final List<String> declarations = new ArrayList<>();
  private final List<String> limits = new ArrayList<>();
  private final List<String> readClocks = new ArrayList<>();
  private final List<String> setClocks = new ArrayList<>();
  private final List<String> tests = new ArrayList<>();
  private final List<Deed> deeds = new ArrayList<>();
  private List<String> clocks = List.of("x");
  private int greatest = 2;
  private boolean drives;
  private boolean commits = true;
  private boolean inStep;
  private int timeOuts = 85;
  private int busyInRound = 40;

  /** Each choice is an odd one in {@code straying} cases of a hundred. */
  RandomController(ModelDraft draft, int straying) {
    this.draft = draft;
    this.straying = straying;
  }

  RandomController syncing(String... more) {
    List.of(more).forEach(sync -> syncs.add(new Deed("", "true", sync, "")));
    return this;
  }

  RandomController doing(Deed deed) {
    (deed.sync().isEmpty() ? deeds : syncs).add(deed);
    return this;
  }

  RandomController declaring(String declaration) {
    declarations.add(declaration);
    return this;
  }

  /** Adds a formula for guards and invariants, which need not hold at the start. */
  RandomController testing(String formula) {
    if (tests.isEmpty()) {
      tests.add("true");
    }
    tests.add(formula);
    return this;
  }

  /** Lets it compare clocks with a term. */
  RandomController limitedBy(String term) {
    limits.add(term);
    return this;
  }

  RandomController onGlobalClock(String clock, boolean sets) {
    readClocks.add(clock);
    if (sets) {
      setClocks.add(clock);
    }
    return this;
  }

  RandomController reading(String variable) {
    tests.addAll(List.of(variable + " = 0", variable + " = 1"));
    return this;
  }

  RandomController writing(String variable) {
    deeds.add(new Deed("true", variable + " := 1 - " + variable));
    return this;
  }

  /** Lets it claim lanes, and perhaps change to them: mostly with a look at the other cars. */
  RandomController driving(boolean changes) {
    drives = true;
    tests.add("!conflict");
    deeds.addAll(List.of(CLAIM_ABOVE, CLAIM_BELOW, new Deed("true", "unclaim, l := n")));
    if (changes) {
      Deed change = new Deed(draft.chance(70) ? "!conflict" : "true", "reserve, keep(l), n := l");
      deeds.addAll(List.of(change, change, change));
    }
    return this;
  }

  RandomController withTwoClocks() {
    draft.corners.add(Corner.TWO_CLOCKS);
    clocks = List.of("x", "y");
    return this;
  }

  /** Gives it many clocks that are always set together, and so make few regions. */
  RandomController withClocksInStep() {
    clocks = List.of("x", "y", "z", "u", "v", "w", "t");
    inStep = true;
    return this;
  }

  /** Takes its clocks away, so that it adds no regions of time. */
  RandomController untimed() {
    clocks = List.of();
    return this;
  }

  /** Lets some of its edges be dead, and others be modelling errors in time. */
  RandomController careless(String variable) {
    deeds.add(new Deed(draft.pick("N > 5", "true"), variable + " := " + variable + " + 1"));
    return this;
  }

  /** Keeps its constants at 1 or less, so that several such controllers make few regions. */
  RandomController brief() {
    greatest = 1;
    return this;
  }

  /** Leaves it no way on where the next edge of its round is disabled. */
  RandomController withoutTimeOuts() {
    timeOuts = 0;
    return this;
  }

  /** Lets most edges of its round synchronise and act. */
  RandomController eager() {
    busyInRound = 80;
    return this;
  }

  RandomController neverCommitted() {
    commits = false;
    return this;
  }

  /** Declares it, and runs it on each of the cars, or on none. Returns the instances. */
  List<String> run(String... cars) {
    String name = draft.name("P");
    int size = declare(name, "");
    draft.line("run " + name + (cars.length == 0 ? "" : " on " + String.join(", ", cars)));
    List<String> instances = new ArrayList<>();
    for (String car : cars.length == 0 ? new String[] {""} : cars) {
      instances.add(offer(car.isEmpty() ? name : name + "(" + car + ")", size));
      if (drives) {
        draft.goals.add("<cl(" + car + ")>");
      }
    }
    return instances;
  }

  /** Runs it twice under names of its own, with the parameter {@code me} at 0 and at 1. */
  List<String> runNamed() {
    String name = draft.name("P");
    int size = declare(name, "(me = 0)");
    draft.line("run %1$s(me = 0) as %1$sa run %1$s(me = 1) as %1$sb".formatted(name));
    return List.of(offer(name + "a", size), offer(name + "b", size));
  }

  /** Lets the queries speak of an instance. */
  private String offer(String instance, int size) {
    draft.starts.add(instance + ".q0");
    draft.goals.addAll(List.of(instance + ".q1", instance + ".q" + (size - 1)));
    clocks.forEach(clock -> draft.clocks.add(instance + "." + clock));
    return instance;
  }

  /** Returns the number of its locations. */
  private int declare(String name, String parameters) {
    int size = 2 + draft.below(2);
    draft.line("controller " + name + parameters + " {");
    declarations.forEach(declaration -> draft.line(" " + declaration));
    clocks.forEach(clock -> draft.line(" clock " + clock));
    if (drives) {
      draft.line(" lane n = start lane l = start");
    }
    for (int location = 0; location < size; location++) {
      location(location);
    }
    for (int location = 0; location < size; location++) {
      if (edge(location, (location + 1) % size, busyInRound) && draft.chance(timeOuts)) {
        timedEdge(location, draft.chance(70) ? (location + 1) % size : draft.below(size), NOTHING);
      }
    }
    if (drives) {
      timedEdge(0, 1, draft.chance(50) ? CLAIM_ABOVE : CLAIM_BELOW);
      timedEdge(1, draft.below(size), new Deed("conflict", "unclaim, l := n"));
    }
    for (int more = draft.below(3); more > 0; more--) {
      edge(draft.below(size), draft.below(size), 70);
    }
    draft.line("}");
    return size;
  }

  private boolean strays() {
    return draft.chance(straying);
  }

  private String onClock(String comparison) {
    return clocks.isEmpty() ? "true" : (inStep || strays() ? draft.pick(clocks) : "x") + comparison;
  }

  private void location(int index) {
    String kind =
        draft.chance(straying / 3) ? draft.pick("urgent ", commits ? "committed " : "") : "";
    String bound = onClock(strays() ? " < " + greatest : " <= " + (1 + draft.below(greatest)));
    String invariant = draft.chance(straying / 2) ? "true" : bound;
    if (hasDataOnClocks() && draft.chance(40)) {
      invariant = draft.sometimes(40, invariant + " & ") + dataOnClock(" <= ", " <= ", " < ");
    }
    if (!tests.isEmpty() && strays()) {
      // The first test holds at the start.
      invariant += " & " + (index == 0 ? tests.get(0) : draft.pick(tests));
    }
    draft.line(
        " %s%slocation q%d invariant %s"
            .formatted(index == 0 ? "initial " : "", kind, index, invariant));
  }

  /** Writes an edge, and tells whether it depends on more than one lower bound. */
  private boolean edge(int source, int target, int busy) {
    Deed sync = !syncs.isEmpty() && draft.chance(busy) ? any(syncs) : NOTHING;
    Deed deed = (!deeds.isEmpty() && draft.chance(busy) ? any(deeds) : NOTHING).and(sync);
    List<String> guard = new ArrayList<>(List.of(deed.guard()));
    if (!tests.isEmpty() && draft.chance(busy / 2)) {
      guard.add(draft.pick(tests));
    }
    if (deed.allowsClocks()) {
      guard.add(onClock(strays() ? comparison() : " >= 1"));
      if (clocks.size() > 1 && draft.chance(40)) {
        guard.add(draft.pick(clocks) + comparison());
      }
      if (hasDataOnClocks() && draft.chance(50)) {
        guard.set(guard.size() - 1, dataOnClock(" >= ", " >= ", " > ", " = ", " < ", " <= "));
      }
    }
    write(source, target, String.join(" & ", guard), deed);
    return !deed.sync().isEmpty() || !guard.equals(List.of("true", "x >= 1"));
  }

  private Deed any(List<Deed> choices) {
    return choices.get(draft.below(choices.size()));
  }

  private boolean hasDataOnClocks() {
    return !readClocks.isEmpty() || (!limits.isEmpty() && !clocks.isEmpty());
  }

  /** A constraint on a global clock, or against a term, or both. */
  private String dataOnClock(String... relations) {
    boolean global = !readClocks.isEmpty() && (clocks.isEmpty() || draft.chance(60));
    return draft.pick(global ? readClocks : clocks)
        + draft.pick(relations)
        + (!limits.isEmpty() && draft.chance(70) ? draft.pick(limits) : 1 + draft.below(2));
  }

  private void timedEdge(int source, int target, Deed deed) {
    write(source, target, deed.guard() + " & " + onClock(strays() ? " > 0" : " >= 1"), deed);
  }

  private void write(int source, int target, String condition, Deed deed) {
    String actions = joined(", ", deed.action(), String.join(", ", resets()));
    if (!setClocks.isEmpty() && draft.chance(50)) {
      actions = joined(", ", actions, draft.pick(setClocks) + (strays() ? " := 1" : " := 0"));
    }
    draft.line(
        joined(
            " ",
            " edge q%d -> q%d".formatted(source, target),
            deed.select().isEmpty() ? "" : "select " + deed.select(),
            "when " + condition,
            deed.sync(),
            actions.isEmpty() ? "" : "do " + actions));
  }

  private static String joined(String separator, String... parts) {
    return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(separator));
  }

  private String comparison() {
    return draft.pick(" < ", " <= ", " = ", " >= ", " > ") + draft.below(greatest + 1);
  }

  private List<String> resets() {
    String value = draft.chance(straying / 3) ? "1" : "0";
    boolean first = !draft.chance(straying / 2);
    return clocks.stream()
        .filter(clock -> inStep || clock.equals("x") ? first : draft.chance(40))
        .map(clock -> clock + " := " + value)
        .toList();
  }
}
