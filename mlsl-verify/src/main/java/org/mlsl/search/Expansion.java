package org.mlsl.search;

import java.util.Arrays;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.product.Successors;
import org.mlsl.zone.Subsumption;

/**
 * The successors of some nodes that the stored nodes do not simulate. Filling it only reads the
 * stored nodes, so several threads can each fill one.
 */
final class Expansion implements Successors.Visitor {
  /** In place of a zone: the transition is a modelling error. */
  static final int FAULT = -2;

  /** In place of a zone: the transition was dropped for a bystander's invariant. */
  static final int DROPPED = -3;

  // One entry for each successor.
  final IntList parents = new IntList();
  final IntList ordinals = new IntList();

  /** A zone's number, or {@link ZoneTable#ABSENT} if its matrix is among the words. */
  final IntList zones = new IntList();

  long transitions;

  private final Nodes nodes;
  private final Successors successors;
  private final ZoneStepper stepper;
  private final long[] source;
  private long[] words = new long[64];
  private int written;
  private int read;
  private int parent;

  Expansion(ZoneGraph graph, Nodes nodes) {
    this.nodes = nodes;
    this.successors = new Successors(graph.product);
    this.stepper = new ZoneStepper(graph, false);
    this.source = new long[graph.product.words];
  }

  /** What stands for a transition that is not taken. */
  static int codeOf(Successors.Outcome outcome) {
    return outcome == Successors.Outcome.FAULT ? FAULT : DROPPED;
  }

  void fill(IntList batch, int from, int to) {
    parents.truncate(0);
    ordinals.truncate(0);
    zones.truncate(0);

    written = 0;
    read = 0;
    transitions = 0;
    for (int index = from; index < to; index++) {
      parent = batch.get(index);
      nodes.states.read(nodes.state(parent), source);
      successors.forEach(source, this);
    }
  }

  @Override
  public boolean visit(Successors transition) {
    ResourceMonitor.poll();
    if (!stepper.enable(nodes.matrix(parent), transition)) {
      return true;
    } else if (transition.outcome != Successors.Outcome.TAKEN) {
      add(transition, codeOf(transition.outcome));
    } else if (stepper.take(transition)) {
      transitions++;
      int state = nodes.states.find(transition.target);
      Subsumption test = stepper.subsumption(stepper.zone);
      if (state == StateTable.ABSENT || !nodes.covers(state, test, node -> true)) {
        int zone = nodes.zones.find(stepper.extrapolated());
        add(transition, zone);
        writeWord(test.needs());
        writeWord(state);
        write(transition.target);
        if (zone == ZoneTable.ABSENT) {
          write(stepper.zone);
        }
      }
    }
    return true;
  }

  private void add(Successors transition, int zone) {
    parents.add(parent);
    ordinals.add(transition.ordinal);
    zones.add(zone);
  }

  private void writeWord(long word) {
    makeRoom(1);
    words[written++] = word;
  }

  private void write(long[] values) {
    makeRoom(values.length);
    System.arraycopy(values, 0, words, written, values.length);
    written += values.length;
  }

  private void makeRoom(int count) {
    if (written + count > words.length) {
      words = Arrays.copyOf(words, IntList.grown(written + count));
    }
  }

  /**
   * Reads one of the two words before a successor's state: {@link Subsumption#needs} of its zone,
   * and the number of the state or {@link StateTable#ABSENT}.
   */
  long readWord() {
    return words[read++];
  }

  /** Reads the next state or matrix, in the order of the entries. */
  void read(long[] into) {
    System.arraycopy(words, read, into, 0, into.length);
    read += into.length;
  }

  long bytes() {
    return 8L * words.length;
  }

  /** The work done since the last call. */
  long takeWork() {
    return stepper.takeWork() + Work.ofGuards(successors.takeGuardsTested());
  }
}
