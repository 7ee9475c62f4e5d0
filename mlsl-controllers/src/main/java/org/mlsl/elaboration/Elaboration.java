package org.mlsl.elaboration;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.mlsl.acta.Controller;
import org.mlsl.acta.Instance;
import org.mlsl.acta.Network;

/**
 * The one pass between a checked network and the engines, which lowers its notation to plain edges.
 * Traces are replayed on the network itself, and so check this pass too.
 */
public final class Elaboration {
  private final Network network;
  private final Environment globals;
  private final Map<Controller, PlainController> controllers = new HashMap<>();

  private Elaboration(Network network) {
    this.network = network;
    this.globals = Environment.globals(network);
    for (Instance instance : network.instances()) {
      controllers.computeIfAbsent(
          instance.controller(),
          controller -> PlainController.of(controller, globals.of(instance)));
    }
  }

  /** Elaborates a network. */
  public static Elaboration of(Network network) {
    return new Elaboration(network);
  }

  /** Returns the source. */
  public Network network() {
    return network;
  }

  /** Returns the global variables. */
  public Environment globals() {
    return globals;
  }

  /** Returns the controller of an instance. */
  public PlainController controller(Instance instance) {
    return Objects.requireNonNull(controllers.get(instance.controller()));
  }

  /** Shows the plain edges of an instance one by one, since most of many may be of no use. */
  public void visitEdges(Instance instance, Environment environment, Consumer<PlainEdge> visitor) {
    controller(instance)
        .templates()
        .forEach(template -> new EdgeCases(template, environment, visitor).visit());
  }
}
