package org.mlsl.race;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;

/** When each automaton means to move. */
final class Draws {
  /** The automata that drew the present tick. */
  final Bag due;

  /** The automata that drew no tick, and let no more time pass. */
  final Bag stuck;

  /** By automaton, the locations in which the default rate was used in any run. */
  final BitSet[] unrated;

  private final Course course;
  private final TimedState state;
  private final Agenda agenda;
  private final Window window = new Window();
  private final IntConsumer onReach = this::reach;

  /** By automaton, whether its tick in the agenda was drawn, and is not just its deadline. */
  private final boolean[] drawn;

  Draws(Course course, TimedState state) {
    int size = course.size;
    this.course = course;
    this.state = state;
    this.due = new Bag(size);
    this.stuck = new Bag(size);
    this.agenda = new Agenda(size);
    this.drawn = new boolean[size];
    this.unrated = new BitSet[size];
    Arrays.setAll(unrated, automaton -> new BitSet());
  }

  void clear() {
    due.clear();
    stuck.clear();
    agenda.clear();
  }

  /** Replaces an automaton's draw by one among the ticks from {@code from} on. */
  void draw(int automaton, long from, SplittableRandom random) {
    long deadline = state.deadline(automaton);
    window.clear();
    state.addEnabled(automaton, from, deadline, window);
    drawn[automaton] = !window.isEmpty();
    long tick =
        window.isEmpty()
            ? deadline
            : deadline == TimedState.NEVER ? unhurried(automaton, random) : window.uniform(random);
    due.remove(automaton);
    stuck.remove(automaton);
    agenda.remove(automaton);
    if (tick == state.now) {
      reach(automaton);
    } else if (tick != TimedState.NEVER) {
      agenda.add(automaton, tick);
    }
  }

  private void reach(int automaton) {
    (drawn[automaton] ? due : stuck).add(automaton);
  }

  private long unhurried(int automaton, SplittableRandom random) {
    int location = state.locationIndex(automaton);
    double rate = course.rates[automaton][location];
    if (rate > 0) {
      return window.exponential(rate, random);
    } else if (!window.isEndless()) {
      return window.uniform(random);
    }
    unrated[automaton].set(location);
    return window.exponential(Race.DEFAULT_RATE, random);
  }

  /** Lets time pass until some automaton is due or stuck, but not past a tick. */
  void delay(long latest) {
    state.now = agenda.advance(latest, onReach);
  }
}
