package org.mlsl.verify;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mlsl.traffic.Rational;

/** What {@code sup} or {@code inf} comes to. Immutable. */
public final class Extremum {
  private final boolean upper;
  private final @Nullable Rational value;
  private final boolean attained;

  Extremum(boolean upper, @Nullable Rational value, boolean attained) {
    this.upper = upper;
    this.value = value;
    this.attained = attained;
  }

  /** Returns the bound, or nothing for a clock that has none. */
  public Optional<Rational> value() {
    return Optional.ofNullable(value);
  }

  /** Tells whether some state has the bound itself. A clock may only come ever closer to it. */
  public boolean isAttained() {
    return attained;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Extremum extremum
        && upper == extremum.upper
        && Objects.equals(value, extremum.value)
        && attained == extremum.attained;
  }

  @Override
  public int hashCode() {
    return Objects.hash(upper, value, attained);
  }

  /** Returns {@code <= 5}, {@code < 5}, {@code >= 2}, {@code > 2} or {@code unbounded}. */
  @Override
  public String toString() {
    return value == null ? "unbounded" : (upper ? "<" : ">") + (attained ? "= " : " ") + value;
  }
}
