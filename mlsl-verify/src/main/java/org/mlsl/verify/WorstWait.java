package org.mlsl.verify;

/** The bounds between which the worst wait of {@code p --> q} lies, both included. Immutable. */
public final class WorstWait {
  private final int atLeast;
  private final int atMost;

  WorstWait(int atLeast, int atMost) {
    this.atLeast = atLeast;
    this.atMost = atMost;
  }

  /** Returns a bound below which {@code within} is false, by a run that has been replayed. */
  public int atLeast() {
    return atLeast;
  }

  /** Returns a bound for which {@code within} is true. */
  public int atMost() {
    return atMost;
  }

  @Override
  public String toString() {
    return atLeast == atMost ? Integer.toString(atMost) : "between " + atLeast + " and " + atMost;
  }
}
