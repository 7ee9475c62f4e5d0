package org.mlsl.simulation;

import java.util.ArrayList;
import java.util.List;
import org.mlsl.trace.Move;
import org.mlsl.trace.Step;
import org.mlsl.traffic.Rational;

/** The steps of a run, in the terms of the concrete semantics. */
final class TraceRecorder {
  final List<Step> steps = new ArrayList<>();

  /** By automaton and edge, the move in the source. */
  private final List<List<Move>> sources;

  private long now;

  TraceRecorder(List<List<Move>> sources) {
    this.sources = sources;
  }

  void delayTo(long tick) {
    if (tick > now) {
      steps.add(new Step.Delay(Rational.of(tick - now, TimedState.TICKS)));
      now = tick;
    }
  }

  void add(long tick, TrialTransition firing) {
    delayTo(tick);
    List<Move> moves = new ArrayList<>();
    for (int i = 0; i < firing.count; i++) {
      moves.add(sources.get(firing.movers[i]).get(firing.edges[i].index));
    }
    steps.add(new Step.Transition(moves));
  }
}
