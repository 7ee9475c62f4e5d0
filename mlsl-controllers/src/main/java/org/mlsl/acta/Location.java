package org.mlsl.acta;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mlsl.formula.Formula;
import org.mlsl.formula.Term;
import org.mlsl.input.Place;
import org.mlsl.syntax.TermValues;
import org.mlsl.traffic.Rational;

/** A location of a controller. Immutable. Its place in a file plays no part in equality. */
public final class Location {
  private static final Rational HIGHEST_RATE = Rational.of(1_000_000);

  private final String name;
  private final boolean urgent;
  private final boolean committed;
  private final Formula invariant;
  private final @Nullable Term rate;
  private final @Nullable Place place;

  private Location(
      String name,
      boolean urgent,
      boolean committed,
      Formula invariant,
      @Nullable Term rate,
      @Nullable Place place) {
    this.rate = rate;
    this.name = Objects.requireNonNull(name);
    this.urgent = urgent;
    this.committed = committed;
    this.invariant = Objects.requireNonNull(invariant);
    this.place = place;
  }

  /** Returns a location in which time can pass for ever. */
  public static Location named(String name) {
    return new Location(name, false, false, Formula.truth(true), null, null);
  }

  /** Returns this location with an invariant, whose clock constraints are upper bounds. */
  public Location withInvariant(Formula formula) {
    return new Location(name, urgent, committed, formula, rate, place);
  }

  /** Returns this location as one in which no time passes. */
  public Location urgent() {
    return new Location(name, true, false, invariant, rate, place);
  }

  /** Returns this location as one in which no time passes, and that goes before the others. */
  public Location committed() {
    return new Location(name, false, true, invariant, rate, place);
  }

  /** Returns this location with the place that modelling errors should name. */
  public Location withPlace(Place declaration) {
    return new Location(name, urgent, committed, invariant, rate, declaration);
  }

  /**
   * Returns this location with the rate of its exponential delay in random runs. It counts only if
   * the location lets time pass for ever, and no check depends on it.
   *
   * @throws IllegalArgumentException unless the rate is from 1/1,000,000 to 1,000,000
   */
  public Location withRate(Rational perTimeUnit) {
    if (perTimeUnit.compareTo(HIGHEST_RATE) > 0
        || perTimeUnit.times(HIGHEST_RATE).compareTo(Rational.ONE) < 0) {
      throw new IllegalArgumentException(
          "a rate is from 0.000001 to 1000000, unlike " + perTimeUnit);
    }
    return new Location(name, urgent, committed, invariant, Term.of(perTimeUnit), place);
  }

  /**
   * Returns this location with a rate that is a term of numbers and the controller's parameters.
   */
  public Location withRateTerm(Term perTimeUnit) {
    TermValues.ofConstant(perTimeUnit).ifPresent(this::withRate);
    return new Location(name, urgent, committed, invariant, perTimeUnit, place);
  }

  /** Returns the rate, if one is stated and needs no parameter; see {@link Controller#rate}. */
  public Optional<Rational> rate() {
    return rateTerm().flatMap(TermValues::ofConstant);
  }

  /** Returns the rate as it is stated. */
  public Optional<Term> rateTerm() {
    return Optional.ofNullable(rate);
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Tells whether the location is urgent; a committed one is not. */
  public boolean isUrgent() {
    return urgent;
  }

  /** Tells whether the location is committed. */
  public boolean isCommitted() {
    return committed;
  }

  /** Returns the invariant, with its clock constraints. */
  public Formula invariant() {
    return invariant;
  }

  /** Returns where the location was declared. */
  public Optional<Place> place() {
    return Optional.ofNullable(place);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Location location
        && name.equals(location.name)
        && urgent == location.urgent
        && committed == location.committed
        && invariant.equals(location.invariant)
        && Objects.equals(rate, location.rate);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, urgent, committed, invariant, rate);
  }

  /** Returns the declaration in a model file. */
  @Override
  public String toString() {
    return (urgent ? "urgent " : committed ? "committed " : "")
        + "location "
        + name
        + (invariant.equals(Formula.truth(true)) ? "" : " invariant " + invariant)
        + (rate == null ? "" : " rate " + rate);
  }
}
