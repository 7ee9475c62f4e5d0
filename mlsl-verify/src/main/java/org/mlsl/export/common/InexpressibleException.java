package org.mlsl.export.common;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mlsl.input.Diagnostic;
import org.mlsl.input.Place;

/**
 * A writer's refusal. Callers see it as an {@code ExportException}, which only its package makes.
 */
public final class InexpressibleException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final transient @Nullable Place place;
  private final String reason;

  public InexpressibleException(String reason) {
    this(null, reason);
  }

  private InexpressibleException(@Nullable Place place, String reason) {
    super(place == null ? reason : place + ": " + reason);
    this.place = place;
    this.reason = reason;
  }

  public Diagnostic diagnostic() {
    return place == null ? Diagnostic.of(reason) : Diagnostic.at(place, reason);
  }

  /** Translates a part of a network, and names that part in a refusal. */
  static <T> T within(String part, Optional<Place> place, Supplier<T> writer) {
    try {
      return writer.get();
    } catch (InexpressibleException e) {
      throw new InexpressibleException(place.orElse(null), "in " + part + ", " + e.reason);
    }
  }
}
