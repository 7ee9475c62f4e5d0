package org.mlsl.acta;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mlsl.formula.Term;

/** What a {@code select} chooses from, or a channel carries: whole numbers or cars. Immutable. */
public final class Domain {
  private static final Domain CARS = new Domain(List.of());

  private final List<Term> bounds;

  private Domain(List<Term> bounds) {
    this.bounds = bounds;
  }

  /** Returns the whole numbers {@code low..high}. */
  public static Domain range(int low, int high) {
    return range(Term.of(low), Term.of(high));
  }

  /**
   * Returns the whole numbers {@code low..high}. The terms may use {@code N}, and in a {@code
   * select} also {@code start} and parameters.
   */
  public static Domain range(Term low, Term high) {
    return new Domain(List.of(low, high));
  }

  /** Returns all cars of the road. */
  public static Domain cars() {
    return CARS;
  }

  /** Tells whether these are the cars. */
  public boolean isCars() {
    return bounds.isEmpty();
  }

  /** Returns the least and the greatest number, or nothing for the cars. */
  public List<Term> bounds() {
    return bounds;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Domain domain && bounds.equals(domain.bounds);
  }

  @Override
  public int hashCode() {
    return bounds.hashCode();
  }

  /** Returns {@code cars} or {@code low..high}. */
  @Override
  public String toString() {
    return isCars() ? "cars" : bounds.get(0) + ".." + bounds.get(1);
  }
}
