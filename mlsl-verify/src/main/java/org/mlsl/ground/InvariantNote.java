package org.mlsl.ground;

/** The notes that say when a result depends on the mode of invariants. */
public final class InvariantNote {
  public static final String DROPPED =
      "The search dropped a step or a state only because it would break a bystander's invariant."
          + " That is what 'invariants blocking' means, and it can hide a crash.";

  public static final String BROKEN =
      "A step of this run breaks a bystander's invariant, as 'invariants reactive' allows."
          + " UPPAAL has no such step; write 'invariants blocking' for its meaning.";

  private InvariantNote() {}
}
