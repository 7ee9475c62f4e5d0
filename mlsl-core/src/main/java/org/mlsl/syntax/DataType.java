package org.mlsl.syntax;

/** What a declared name holds, and by what it is indexed if it is an array. */
public record DataType(Value value, Index index) {
  /** A plain number, variable, parameter or clock. */
  public static final DataType NUMBER = new DataType(Value.NUMBER, Index.NONE);

  /** A car, or a variable that holds one. */
  public static final DataType CAR = new DataType(Value.CAR, Index.NONE);

  /** A location of an instance. */
  public static final DataType LOCATION = new DataType(Value.LOCATION, Index.NONE);

  /** What can be held. A Boolean is also the number 0 or 1. */
  public enum Value {
    NUMBER,
    BOOLEAN,
    CAR,
    LOCATION
  }

  /** What an index can be. */
  public enum Index {
    NONE,
    NUMBER,
    CAR
  }

  /** Returns the sort of the name, or of an element. */
  public Sort sort() {
    return value == Value.CAR ? Sort.CAR : Sort.NUMBER;
  }

  /** Tells whether it is a formula by itself. */
  public boolean isAtom() {
    return value == Value.BOOLEAN || value == Value.LOCATION;
  }
}
