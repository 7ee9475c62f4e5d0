package org.mlsl.acta;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mlsl.formula.Term;

/**
 * The declaration of a variable or an array, global or within a controller. It holds bounded whole
 * numbers, Booleans or cars. Immutable.
 */
public final class IntVariable {
  /** What a variable holds. Later releases may add more. */
  public enum Kind {
    /** A whole number within its range. */
    NUMBER,
    /** A truth, which as a number is 0 or 1. */
    BOOLEAN,
    /** A car, or none. */
    CAR
  }

  private final String name;
  private final Kind kind;
  private final Term low;
  private final Term high;
  private final Term initial;
  private final @Nullable Term size;
  private final boolean perCar;

  private IntVariable(
      String name,
      Kind kind,
      Term low,
      Term high,
      Term initial,
      @Nullable Term size,
      boolean perCar) {
    this.name = Objects.requireNonNull(name);
    this.kind = kind;
    this.low = Objects.requireNonNull(low);
    this.high = Objects.requireNonNull(high);
    this.initial = Objects.requireNonNull(initial);
    this.size = size;
    this.perCar = perCar;
  }

  /** Returns {@code int name in low..high = initial}. */
  public static IntVariable of(String name, int low, int high, int initial) {
    return of(name, Term.of(low), Term.of(high), Term.of(initial));
  }

  /**
   * Returns {@code int name in low..high = initial}. The terms may use {@code N}, {@code start} and
   * parameters, and the initial value also variables that are declared earlier.
   */
  public static IntVariable of(String name, Term low, Term high, Term initial) {
    return new IntVariable(name, Kind.NUMBER, low, high, initial, null, false);
  }

  /** Returns {@code lane name = initial}, which ranges over 0..N. */
  public static IntVariable lane(String name, Term initial) {
    return of(name, Term.of(0), Term.highestLane(), initial);
  }

  /** Returns {@code bool name = initial}. */
  public static IntVariable bool(String name, boolean initial) {
    return new IntVariable(
        name, Kind.BOOLEAN, Term.of(0), Term.of(1), Term.of(initial ? 1 : 0), null, false);
  }

  /**
   * Returns {@code car name = initial}, which is a car's name, {@code ego} or {@link Term#none}.
   */
  public static IntVariable car(String name, Term initial) {
    return new IntVariable(name, Kind.CAR, Term.of(0), Term.of(0), initial, null, false);
  }

  /** Returns an array of so many such variables, which count from 0. */
  public IntVariable array(Term length) {
    return new IntVariable(name, kind, low, high, initial, Objects.requireNonNull(length), false);
  }

  /** Returns an array with one such variable for each car. */
  public IntVariable perCar() {
    return new IntVariable(name, kind, low, high, initial, null, true);
  }

  /** Returns what it holds. */
  public Kind kind() {
    return kind;
  }

  /** Returns the size, if it is an array that is indexed by numbers. */
  public Optional<Term> size() {
    return Optional.ofNullable(size);
  }

  /** Tells whether it is an array that is indexed by cars. */
  public boolean isPerCar() {
    return perCar;
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Returns the least value; a variable that holds cars has 0 here. */
  public Term low() {
    return low;
  }

  /** Returns the greatest value; a variable that holds cars has 0 here. */
  public Term high() {
    return high;
  }

  /** Returns the value at the start. */
  public Term initial() {
    return initial;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IntVariable variable
        && name.equals(variable.name)
        && kind == variable.kind
        && Objects.equals(size, variable.size)
        && perCar == variable.perCar
        && low.equals(variable.low)
        && high.equals(variable.high)
        && initial.equals(variable.initial);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, low, high, initial);
  }

  /** Returns the declaration in a model file. */
  @Override
  public String toString() {
    String declared = name + (perCar ? "[car]" : size == null ? "" : "[" + size + "]");
    boolean lane = low.equals(Term.of(0)) && high.equals(Term.highestLane());
    return switch (kind) {
      case NUMBER ->
          (lane ? "lane " + declared : "int " + declared + " in " + low + ".." + high)
              + " = "
              + initial;
      case BOOLEAN -> "bool " + declared + " = " + initial.equals(Term.of(1));
      case CAR -> "car " + declared + " = " + initial;
    };
  }
}
