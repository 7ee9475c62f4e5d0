package org.mlsl.trace;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mlsl.input.Diagnostic;
import org.mlsl.input.Place;

/**
 * Says that a network did what has no meaning: it claimed a lane that it cannot, kept one that it
 * has not reserved, left the range of a variable or an array, used {@code none} as a car, or
 * started outside an invariant.
 */
public final class ModellingException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient @Nullable Diagnostic diagnostic;
  private final transient @Nullable Trace trace;

  ModellingException(Optional<Place> place, String message) {
    this(place.map(at -> Diagnostic.at(at, message)).orElseGet(() -> Diagnostic.of(message)), null);
  }

  private ModellingException(Diagnostic diagnostic, @Nullable Trace trace) {
    super(diagnostic.toString());
    this.diagnostic = diagnostic;
    this.trace = trace;
  }

  /** Returns this error with the steps that lead to it. */
  public ModellingException after(List<Step> steps) {
    return new ModellingException(diagnostic(), Trace.of(steps, Trace.End.STATE));
  }

  /** Returns the message, with the place of the edge or location if it came from a file. */
  public Diagnostic diagnostic() {
    // Of a serialised exception only the message is left.
    return diagnostic == null ? Diagnostic.of(String.valueOf(getMessage())) : diagnostic;
  }

  /** Returns the run to the state in which the faulty edge is enabled, where a run led to it. */
  public Optional<Trace> trace() {
    return Optional.ofNullable(trace);
  }
}
