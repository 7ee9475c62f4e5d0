package org.mlsl.explanation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mlsl.evaluation.Valuation;
import org.mlsl.formula.Formula;
import org.mlsl.formula.Notation;
import org.mlsl.traffic.Rational;
import org.mlsl.traffic.Snapshot;
import org.mlsl.traffic.View;

/**
 * Why a formula holds or fails in a view: one clause of the semantics, with the explanations that
 * it rests on. Immutable, and safe to share between threads.
 *
 * <p>Children are worked out when they are first asked for. The whole tree can be exponential in
 * how deeply quantifiers and chops nest, so walk it with a limit, as {@link #text} does.
 */
public final class Explanation {
  private static final int USUAL_LIMIT = 60;

  private final Claim claim;
  private final boolean holds;
  private final @Nullable Stretch stretch;
  private @Nullable Reason reason;

  Explanation(Claim claim, @Nullable Stretch stretch) {
    this.holds = claim.holds();
    this.claim = claim.showing(holds);
    this.stretch = stretch;
  }

  /** Explains a formula whose free names are {@code ego} and names of cars. */
  public static Explanation of(Formula formula, Snapshot snapshot, View view) {
    return of(formula, snapshot, view, Valuation.empty());
  }

  /**
   * Explains a formula.
   *
   * @throws IllegalArgumentException if a free name has no value of its sort, or the view's lanes
   *     or owner are not in the snapshot
   */
  public static Explanation of(Formula formula, Snapshot snapshot, View view, Valuation valuation) {
    return new Explanation(Claim.root(formula, snapshot, view, valuation, null), null);
  }

  /**
   * Explains a formula that speaks of a model's data, and that has a value in the view.
   *
   * @throws IllegalArgumentException as for a formula without data
   */
  public static Explanation of(
      Formula formula, Snapshot snapshot, View view, Valuation valuation, DataValues data) {
    return new Explanation(Claim.root(formula, snapshot, view, valuation, data), null);
  }

  /** Returns the subformula that this node explains, as it was written. */
  public Formula formula() {
    return claim.formula();
  }

  /**
   * Returns the way from the root formula to this one. Each index counts operands from 0 in the
   * order in which they are written; the body of a {@code def} is operand 0 of its use.
   */
  public List<Integer> path() {
    return claim.path();
  }

  /** Returns the snapshot. */
  public Snapshot snapshot() {
    return claim.snapshot();
  }

  /** Returns the subview in which the formula is read. Its owner is {@code ego}. */
  public View view() {
    return claim.view();
  }

  /** Returns the car that each variable was given on the way here, outermost first. */
  public Map<String, String> bindings() {
    return Collections.unmodifiableMap(claim.chosen());
  }

  /** Returns the root's valuation together with the bindings. */
  public Valuation valuation() {
    return claim.valuation();
  }

  /** Tells whether the formula holds in the view. */
  public boolean holds() {
    return holds;
  }

  /** Returns the reason in words, such as {@code cut at 15}. The wording may change. */
  public String sentence() {
    return reason().sentence();
  }

  /** Returns the explanations that the reason rests on. */
  public List<Explanation> children() {
    return reason().children();
  }

  /** Returns where the extent was cut, if this is a horizontal chop that holds. */
  public Optional<Rational> cut() {
    return Optional.ofNullable(reason().cut());
  }

  /**
   * Returns, for a child of a horizontal chop that fails, the cuts at which this side fails. The
   * view shows one of them. The stretches of all children together are the chop's extent.
   */
  public Optional<Stretch> stretch() {
    return Optional.ofNullable(stretch);
  }

  /**
   * Returns at most {@code limit} nodes below or at this one that explain the subformula at a path.
   * There is none if the verdict does not rest on it, and several if it is read in several cases.
   * The search gives up after visiting a thousand nodes more than the limit.
   */
  public List<Explanation> find(List<Integer> path, int limit) {
    if (limit < 0) {
      throw new IllegalArgumentException("the limit must be 0 or more, not " + limit);
    }
    List<Explanation> found = new ArrayList<>();
    Deque<Explanation> open = new ArrayDeque<>(List.of(this));
    for (long left = limit + 1000L; left > 0 && found.size() < limit && !open.isEmpty(); left--) {
      Explanation node = open.pop();
      int depth = node.path().size();
      if (node.path().equals(path)) {
        found.add(node);
      } else if (depth < path.size() && node.path().equals(path.subList(0, depth))) {
        for (int i = node.children().size() - 1; i >= 0; i--) {
          open.push(node.children().get(i));
        }
      }
    }
    return List.copyOf(found);
  }

  /** Returns the tree as indented ASCII text of at most 60 nodes. */
  public String text() {
    return text(Notation.ASCII, USUAL_LIMIT);
  }

  /** Returns the tree as indented text of at most {@code limit} nodes, which says what it omits. */
  public String text(Notation notation, int limit) {
    return Outline.of(this, notation, limit);
  }

  /** Returns this node alone, on one line. */
  @Override
  public String toString() {
    return Outline.line(this, Notation.ASCII);
  }

  private synchronized Reason reason() {
    if (reason == null) {
      reason = Clauses.reason(claim, holds);
    }
    return reason;
  }
}
