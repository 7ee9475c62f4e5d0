package org.mlsl.model;

import org.mlsl.acta.Channel;
import org.mlsl.acta.Controller;
import org.mlsl.acta.Domain;
import org.mlsl.formula.Formula;
import org.mlsl.formula.Term;

/**
 * The bundled library {@code imperfect_knowledge}: lane changes among cars that cannot see each
 * other's braking distance, and ask instead. It builds on {@link LaneChange}.
 */
public final class ImperfectKnowledge {
  private static final Model LIBRARY = Model.parse("use imperfect_knowledge");

  private ImperfectKnowledge() {}

  /** Returns that the claim of a car overlaps what {@code ego} reserves or claims. */
  public static Formula intrudes(String car) {
    return LIBRARY.formula("intrudes(c)", "c").substitute("c", Term.variable(car));
  }

  /** Returns that some car has a potential collision with this one, in the view of either. */
  public static Formula contested(String car) {
    return LIBRARY.formula("contested(d)", "d").substitute("d", Term.variable(car));
  }

  /** Returns the channel on which a car asks all others about its claim, and says who it is. */
  public static Channel question() {
    return Channel.broadcast("question").carrying(Domain.cars());
  }

  /** Returns the channels on which a car is told to withdraw its claim. */
  public static Channel objection() {
    return Channel.handshake("objection").perCar();
  }

  /**
   * Returns {@code Asking}, which reserves if no car objects within {@code t_out}, and objects to
   * others within {@code t_answer}.
   */
  public static Controller asking() {
    return LIBRARY.controller("Asking");
  }
}
