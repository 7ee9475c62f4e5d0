package org.mlsl.digital;

/** The diagram engine cannot answer for a problem, and says which part of it is the cause. */
public final class Unsupported extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The cause is a noun phrase. */
  public Unsupported(String cause) {
    super("the diagram engine does not handle " + cause, null, false, false);
  }

  /** The groups that were left out could not be shown to be harmless. */
  public static Unsupported otherGroups() {
    return new Unsupported("instances apart from the query that may hold time up or meet an error");
  }

  /** No run on whole time is a witness, but one in dense time could be. */
  public static Unsupported timeLock() {
    return new Unsupported("a network that may stop in a time-lock between two ticks");
  }
}
