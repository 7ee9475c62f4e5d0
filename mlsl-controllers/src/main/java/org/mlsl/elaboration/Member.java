package org.mlsl.elaboration;

import java.util.HashMap;
import java.util.Map;
import org.mlsl.acta.Controller;
import org.mlsl.acta.Instance;
import org.mlsl.acta.Network;
import org.mlsl.syntax.DataType;
import org.mlsl.syntax.Spelling;

/**
 * A location, clock, variable or parameter of an instance, which a query writes as {@code P(A).x}.
 */
public record Member(Instance instance, String name, Kind kind) {
  /** What a member can be. */
  public enum Kind {
    LOCATION,
    CLOCK,
    VARIABLE,
    PARAMETER
  }

  /** Looks a written member up; throws {@link IllegalArgumentException} if there is none. */
  public static Member of(Network network, String written) {
    int dot = written.lastIndexOf('.');
    if (dot < 0) {
      throw new IllegalArgumentException(
          "'" + written + "' is no car, variable or location of the network");
    }
    Instance instance = network.instance(written.substring(0, dot));
    String name = written.substring(dot + 1);
    return new Member(instance, name, kind(instance.controller(), name));
  }

  /**
   * Returns the type of a name in a controller; throws {@link IllegalArgumentException} if none.
   */
  public static DataType type(Controller controller, String name) {
    return switch (kind(controller, name)) {
      case LOCATION -> DataType.LOCATION;
      case CLOCK, PARAMETER -> DataType.NUMBER;
      case VARIABLE ->
          Types.of(
              controller.variables().stream()
                  .filter(variable -> variable.name().equals(name))
                  .findFirst()
                  .orElseThrow());
    };
  }

  /** Returns what each name of a controller is. */
  public static Map<String, Kind> kinds(Controller controller) {
    Map<String, Kind> kinds = new HashMap<>();
    controller.locations().forEach(location -> kinds.put(location.name(), Kind.LOCATION));
    controller.clocks().forEach(clock -> kinds.put(clock, Kind.CLOCK));
    controller.variables().forEach(variable -> kinds.put(variable.name(), Kind.VARIABLE));
    controller.parameters().keySet().forEach(parameter -> kinds.put(parameter, Kind.PARAMETER));
    return kinds;
  }

  /** Returns what a name is in a controller; throws {@link IllegalArgumentException} if nothing. */
  public static Kind kind(Controller controller, String name) {
    Map<String, Kind> kinds = kinds(controller);
    Kind kind = kinds.get(name);
    if (kind == null) {
      throw new IllegalArgumentException(
          controller.name()
              + " has no location, clock or variable "
              + name
              + Spelling.hint(name, kinds.keySet()));
    }
    return kind;
  }
}
