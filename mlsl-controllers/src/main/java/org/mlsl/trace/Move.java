package org.mlsl.trace;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mlsl.formula.Term;

/** One instance taking one of its edges. Immutable. */
public final class Move {
  private final String instance;
  private final int edge;
  private final Map<String, Term> selected;

  private Move(String instance, int edge, Map<String, Term> selected) {
    this.selected = selected;
    this.instance = Objects.requireNonNull(instance);
    this.edge = edge;
  }

  /**
   * Returns the move of an instance such as {@code Lcp(A)} along the edge with that index.
   *
   * @throws IllegalArgumentException if the index is below 0
   */
  public static Move of(String instance, int edge) {
    if (edge < 0) {
      throw new IllegalArgumentException("edges count from 0, so there is no edge " + edge);
    }
    return new Move(instance, edge, Map.of());
  }

  /**
   * Returns this move with the number, or the name of the car, that its edge selects for a name.
   */
  public Move selecting(String name, Term value) {
    Map<String, Term> more = new LinkedHashMap<>(selected);
    more.put(Objects.requireNonNull(name), Objects.requireNonNull(value));
    return new Move(instance, edge, Collections.unmodifiableMap(more));
  }

  /** Returns the value of each name that its edge selects. */
  public Map<String, Term> selected() {
    return selected;
  }

  /** Returns the instance's name. */
  public String instance() {
    return instance;
  }

  /** Returns the index among its controller's edges, from 0. */
  public int edge() {
    return edge;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Move move
        && instance.equals(move.instance)
        && edge == move.edge
        && selected.equals(move.selected);
  }

  @Override
  public int hashCode() {
    return 31 * instance.hashCode() + edge;
  }

  @Override
  public String toString() {
    return instance + ":" + edge + (selected.isEmpty() ? "" : selected);
  }
}
