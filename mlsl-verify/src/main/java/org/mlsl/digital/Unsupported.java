package org.mlsl.digital;

/** The diagram engine cannot answer for a problem, and says which part of it is the cause. */
public final class Unsupported extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Unsupported(String cause) {
    super("the diagram engine does not handle " + cause, null, false, false);
  }

  public static Unsupported otherGroups() {
    return new Unsupported("instances apart from the query that may hold time up or meet an error");
  }

  public static Unsupported timeLock() {
    return new Unsupported("a network that may stop in a time-lock between two ticks");
  }
}
