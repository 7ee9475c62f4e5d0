package org.mlsl.elaboration;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mlsl.formula.Term;

/**
 * An edge as the engines take it: one case of a controller's edge, on a single channel that carries
 * nothing. Each message, such as {@code ask(A)}, is a channel of its own.
 *
 * @param values what the edge has selected and received
 * @param channel the message; or null if it moves alone, or cannot work its message out
 * @param matches the terms that make this the message, each with the one value that it must have
 * @param domains the terms that pick the message, each with the values that it may have
 * @param fails whether this is the case in which the guard or the message has no value; it is then
 *     enabled in just that case, and taking it is a modelling error
 */
public record PlainEdge(
    PlainController.Template template,
    Map<String, Integer> values,
    @Nullable String channel,
    List<Within> matches,
    List<Within> domains,
    boolean fails) {
  /** A term is a whole number from one bound to the other. */
  public record Within(Term term, int low, int high) {}

  /** Tells whether it is the only case of its edge, whatever the ranges of the variables. */
  public boolean isWholeEdge() {
    return values.isEmpty() && matches.isEmpty() && !fails;
  }
}
