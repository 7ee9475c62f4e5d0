package org.mlsl.acta;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mlsl.formula.Formula;
import org.mlsl.formula.Term;
import org.mlsl.traffic.Snapshot;
import org.mlsl.traffic.View;

/** A controller that runs on one car, or on none. Immutable. */
public final class Instance {
  private final Controller controller;
  private final @Nullable String car;
  private final String name;

  Instance(Controller controller, @Nullable String car) {
    this(controller, car, usualName(controller, car));
  }

  Instance(Controller controller, @Nullable String car, String name) {
    this.controller = controller;
    this.car = car;
    this.name = name;
  }

  static String usualName(Controller controller, @Nullable String car) {
    return controller.name() + (car == null ? "" : "(" + car + ")");
  }

  /**
   * Returns the name that it was given; or else {@code Lcp(A)} for {@code Lcp} on car A, and the
   * controller's name on no car.
   */
  public String name() {
    return name;
  }

  /** Returns the controller. */
  public Controller controller() {
    return controller;
  }

  /** Returns the name of the car. */
  public Optional<String> car() {
    return Optional.ofNullable(car);
  }

  /** Returns where it reads formulas: its car's standard view, or else the whole road. */
  public View view(Snapshot snapshot) {
    return car == null ? snapshot.wholeRoad() : snapshot.standardView(car);
  }

  /** Returns the formula {@code name.location}, for a query. */
  public Formula in(String location) {
    return new Formula.Proposition(name + "." + location);
  }

  /** Returns the term {@code name.member} for a clock, variable or parameter, for a query. */
  public Term value(String member) {
    return Term.variable(name + "." + member);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Instance instance
        && name.equals(instance.name)
        && Objects.equals(car, instance.car)
        && controller.equals(instance.controller);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
