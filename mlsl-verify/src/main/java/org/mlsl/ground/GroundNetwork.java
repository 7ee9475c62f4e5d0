package org.mlsl.ground;

import java.util.List;

/** A network without names or geometry, so that networks which behave alike are equal. */
public record GroundNetwork(
    List<Cell> cells, List<GroundAutomaton> automata, int lanes, boolean blocking) {
  /** The number of clocks, the global ones included. */
  public int clocks() {
    int clocks = (int) cells.stream().filter(Cell::isClock).count();
    for (GroundAutomaton automaton : automata) {
      clocks += automaton.clocks();
    }
    return clocks;
  }

  public int edges() {
    int edges = 0;
    for (GroundAutomaton automaton : automata) {
      edges += automaton.edges().size();
    }
    return edges;
  }

  public GroundNetwork with(List<GroundAutomaton> others) {
    return new GroundNetwork(cells, others, lanes, blocking);
  }
}
