package org.mlsl.prover.system;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.mlsl.arithmetic.SmtFormula;
import org.mlsl.arithmetic.Sum;
import org.mlsl.prover.encoding.SymbolicCar;

/**
 * A symbolic car with the state of its controller.
 *
 * @param location the index of its location
 * @param values its variables and clocks, and {@code start}
 */
public record SymbolicProcess(SymbolicCar car, Sum location, Map<String, Sum> values) {
  public Sum value(String name) {
    return Objects.requireNonNull(values.get(name));
  }

  public SmtFormula isIn(int index) {
    return location.eq(Sum.of(index));
  }

  public SymbolicProcess in(int index) {
    return new SymbolicProcess(car, Sum.of(index), values);
  }

  public SymbolicProcess with(String name, Sum value) {
    Map<String, Sum> changed = new LinkedHashMap<>(values);
    changed.put(name, value);
    return new SymbolicProcess(car, location, changed);
  }

  SymbolicProcess withLanes(Sum lane, Sum second, Sum side) {
    return new SymbolicProcess(car.withLanes(lane, second, side), location, values);
  }
}
