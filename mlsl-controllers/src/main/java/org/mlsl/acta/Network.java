package org.mlsl.acta;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mlsl.elaboration.Environment;
import org.mlsl.syntax.Keywords;
import org.mlsl.syntax.Spelling;
import org.mlsl.traffic.Car;
import org.mlsl.traffic.Snapshot;

/**
 * Controllers that run side by side on the cars of a snapshot. Immutable.
 *
 * <pre>{@code Network.builder(snapshot).runOnAll(LaneChange.backoff()).build()}</pre>
 */
public final class Network {
  private final Snapshot snapshot;
  private final InvariantMode invariants;
  private final List<IntVariable> variables;
  private final List<Instance> instances;
  private final Map<String, Instance> byName;

  private Network(Builder builder) {
    this.snapshot = builder.snapshot;
    this.invariants = builder.invariants;
    this.variables = List.copyOf(builder.variables);
    this.instances = List.copyOf(builder.instances.values());
    this.byName = new HashMap<>(builder.instances);
  }

  /** Starts a network on the given traffic. */
  public static Builder builder(Snapshot snapshot) {
    return new Builder(snapshot);
  }

  /** Returns the traffic at the start. */
  public Snapshot snapshot() {
    return snapshot;
  }

  /** Returns how steps treat the invariants of other instances. */
  public InvariantMode invariants() {
    return invariants;
  }

  /** Returns the global variables. */
  public List<IntVariable> variables() {
    return variables;
  }

  /** Returns the instances, in the order in which receivers of a broadcast act. */
  public List<Instance> instances() {
    return instances;
  }

  /**
   * Returns the instance of a name such as {@code Lcp(A)}.
   *
   * @throws IllegalArgumentException if there is none
   */
  public Instance instance(String name) {
    Instance instance = byName.get(name);
    if (instance == null) {
      throw new IllegalArgumentException(
          "no instance " + name + " runs" + Spelling.hint(name, byName.keySet()));
    }
    return instance;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    // Semantics asks this at each step, and nearly always of one and the same network.
    if (this == other) {
      return true;
    }
    return other instanceof Network network
        && snapshot.equals(network.snapshot)
        && invariants == network.invariants
        && variables.equals(network.variables)
        && instances.equals(network.instances);
  }

  @Override
  public int hashCode() {
    return Objects.hash(snapshot, invariants, variables, instances);
  }

  @Override
  public String toString() {
    return "network of " + instances;
  }

  /**
   * Collects the parts of a network. Its methods throw {@link IllegalArgumentException} for a
   * mistake.
   */
  public static final class Builder {
    private final Snapshot snapshot;
    private final List<IntVariable> variables = new ArrayList<>();
    private final Map<String, Instance> instances = new LinkedHashMap<>();
    private final Map<String, Channel> channels = new HashMap<>();
    private final Map<Controller, OuterNames> outerNames = new HashMap<>();
    private Environment globals;
    private InvariantMode invariants = InvariantMode.REACTIVE;

    private Builder(Snapshot snapshot) {
      this.snapshot = snapshot;
      this.globals = Environment.empty(snapshot);
    }

    /** Sets how steps treat the invariants of other instances. */
    public Builder invariants(InvariantMode mode) {
      invariants = Objects.requireNonNull(mode);
      return this;
    }

    /** Adds a global variable, before the controllers that use it. */
    public Builder variable(IntVariable variable) {
      String name = variable.name();
      if (snapshot.hasCar(name)
          || globals.variables().containsKey(name)
          || Keywords.RESERVED.contains(name)) {
        throw new IllegalArgumentException("the name '" + name + "' is taken");
      }
      globals = globals.declare(variable);
      variables.add(variable);
      return this;
    }

    /** Runs one instance on each of the named cars, or a single one on no car if none is named. */
    public Builder run(Controller controller, String... cars) {
      if (cars.length == 0) {
        add(new Instance(controller, null));
      }
      for (String car : cars) {
        add(new Instance(controller, snapshot.car(car).name()));
      }
      return this;
    }

    /** Runs one instance on each car. */
    public Builder runOnAll(Controller controller) {
      for (Car car : snapshot.cars()) {
        add(new Instance(controller, car.name()));
      }
      return this;
    }

    private void add(Instance instance) {
      Controller controller = instance.controller();
      if (instances.containsKey(instance.name())) {
        throw new IllegalArgumentException(instance + " runs already");
      }
      outerNames
          .computeIfAbsent(controller, OuterNames::new)
          .check(instance, snapshot, globals.variables().keySet());
      globals.of(instance);
      for (Edge edge : controller.edges()) {
        Channel channel = edge.sync().map(Sync::channel).orElse(null);
        if (channel != null
            && !channels.computeIfAbsent(channel.name(), name -> channel).equals(channel)) {
          throw new IllegalArgumentException("two kinds of channel are named " + channel.name());
        }
      }
      instances.put(instance.name(), instance);
    }

    /** Returns the network. */
    public Network build() {
      return new Network(this);
    }
  }
}
