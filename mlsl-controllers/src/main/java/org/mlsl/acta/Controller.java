package org.mlsl.acta;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mlsl.elaboration.ClockRules;
import org.mlsl.elaboration.EdgeNames;
import org.mlsl.formula.Term;
import org.mlsl.syntax.Keywords;
import org.mlsl.syntax.Spelling;
import org.mlsl.syntax.TermValues;
import org.mlsl.traffic.Rational;

/**
 * An automotive-controlling timed automaton (ACTA), with a value for each parameter. Immutable.
 * Names that it uses but does not declare are cars and global variables of the network.
 */
public final class Controller {
  private final String name;
  private final Map<String, Integer> parameters;
  private final List<String> clocks;
  private final List<IntVariable> variables;
  private final List<Location> locations;
  private final Location initial;
  private final List<Edge> edges;

  private Controller(Builder builder, Location initial) {
    this.name = builder.name;
    this.parameters = Collections.unmodifiableMap(new LinkedHashMap<>(builder.parameters));
    this.clocks = List.copyOf(builder.clocks);
    this.variables = List.copyOf(builder.variables);
    this.locations = List.copyOf(builder.locations.values());
    this.initial = initial;
    this.edges = List.copyOf(builder.edges);
  }

  /** Starts a controller. */
  public static Builder builder(String name) {
    return new Builder(name);
  }

  /**
   * Returns this controller with another value for a parameter.
   *
   * @throws IllegalArgumentException if it has no such parameter
   */
  public Controller with(String parameter, int value) {
    if (!parameters.containsKey(parameter)) {
      throw new IllegalArgumentException(
          name + " has no parameter " + parameter + Spelling.hint(parameter, parameters.keySet()));
    }
    Builder copy = builder(name);
    copy.parameters.putAll(parameters);
    copy.parameters.put(parameter, value);
    copy.clocks.addAll(clocks);
    copy.variables.addAll(variables);
    locations.forEach(copy::location);
    copy.initial = initial;
    copy.edges.addAll(edges);
    return copy.build();
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Returns the parameters with their values, in the order declared. */
  public Map<String, Integer> parameters() {
    return parameters;
  }

  /** Returns the clocks, which start at 0. */
  public List<String> clocks() {
    return clocks;
  }

  /** Returns the variables of which each instance has its own. */
  public List<IntVariable> variables() {
    return variables;
  }

  /** Returns the locations, in the order declared. */
  public List<Location> locations() {
    return locations;
  }

  /** Returns the rate of one of its locations under its parameters, if a rate is stated. */
  public Optional<Rational> rate(Location location) {
    Function<Term, Rational> parameter =
        leaf -> {
          Integer value = parameters.get(leaf.toString());
          if (value == null) {
            throw new IllegalArgumentException(
                "a rate has only numbers and parameters, and " + leaf + " is neither");
          }
          return Rational.of(value);
        };
    return location
        .rateTerm()
        .flatMap(term -> location.withRate(TermValues.of(term, parameter)).rate());
  }

  /** Returns the location in which an instance starts. */
  public Location initial() {
    return initial;
  }

  /** Returns the edges. A trace names an edge by its index in this list. */
  public List<Edge> edges() {
    return edges;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Controller controller
        && name.equals(controller.name)
        && parameters.equals(controller.parameters)
        && clocks.equals(controller.clocks)
        && variables.equals(controller.variables)
        && locations.equals(controller.locations)
        && initial.equals(controller.initial)
        && edges.equals(controller.edges);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, parameters, clocks, variables, locations.size(), edges.size());
  }

  /** Returns the declaration in a model file, without the defs and channels that it uses. */
  @Override
  public String toString() {
    StringJoiner header = new StringJoiner(", ", "(", ")").setEmptyValue("");
    parameters.forEach((parameter, value) -> header.add(parameter + " = " + value));
    StringJoiner lines = new StringJoiner("\n  ", "controller " + name + header + " {\n  ", "\n}");
    if (!clocks.isEmpty()) {
      lines.add("clock " + String.join(", ", clocks));
    }
    variables.forEach(variable -> lines.add(variable.toString()));
    locations.forEach(
        location ->
            lines.add((location.name().equals(initial.name()) ? "initial " : "") + location));
    edges.forEach(edge -> lines.add(edge.toString()));
    return lines.toString();
  }

  /**
   * Collects the parts of a controller. Its methods throw {@link IllegalArgumentException} for a
   * mistake.
   */
  public static final class Builder {
    private final String name;
    private final Set<String> names = new HashSet<>();
    private final Map<String, Integer> parameters = new LinkedHashMap<>();
    private final List<String> clocks = new ArrayList<>();
    private final List<IntVariable> variables = new ArrayList<>();
    private final Map<String, Location> locations = new LinkedHashMap<>();
    private final List<Edge> edges = new ArrayList<>();
    private @Nullable Location initial;

    private Builder(String name) {
      this.name = Objects.requireNonNull(name);
    }

    /** Adds a parameter with its default value. */
    public Builder parameter(String parameter, int value) {
      parameters.put(declare(parameter), value);
      return this;
    }

    /** Adds a clock. */
    public Builder clock(String clock) {
      clocks.add(declare(clock));
      return this;
    }

    /** Adds a variable. */
    public Builder variable(IntVariable variable) {
      declare(variable.name());
      variables.add(variable);
      return this;
    }

    private String declare(String local) {
      if (Keywords.RESERVED.contains(local)) {
        throw new IllegalArgumentException(
            "'" + local + "' is a word of the language: choose another name");
      } else if (locations.containsKey(local) || !names.add(local)) {
        throw twice(local);
      }
      return local;
    }

    private IllegalArgumentException twice(String local) {
      return new IllegalArgumentException(name + " declares '" + local + "' twice");
    }

    /** Adds the location in which an instance starts. */
    public Builder initial(Location location) {
      if (initial != null) {
        throw new IllegalArgumentException(
            name + " already starts in " + initial.name() + ", and has only one initial location");
      }
      location(location);
      initial = location;
      return this;
    }

    /** Adds another location. */
    public Builder location(Location location) {
      if (names.contains(location.name())
          || locations.putIfAbsent(location.name(), location) != null) {
        throw twice(location.name());
      }
      return this;
    }

    /** Adds an edge between locations that have been added. */
    public Builder edge(Edge edge) {
      for (String end : List.of(edge.source(), edge.target())) {
        if (!locations.containsKey(end)) {
          throw new IllegalArgumentException(
              name + " has no location " + end + Spelling.hint(end, locations.keySet()));
        }
      }
      edge.sync().ifPresent(Sync::requireAllValues);
      edges.add(edge);
      return this;
    }

    /** Checks the use of clocks and parameters, and returns the controller. */
    public Controller build() {
      if (initial == null) {
        throw new IllegalArgumentException(
            name + " has no initial location: put 'initial' before one");
      }
      ClockRules rules = new ClockRules(clocks, parameters);
      locations.values().forEach(location -> rules.invariant(location.invariant()));
      for (Edge edge : edges) {
        Set<String> bound = new HashSet<>();
        for (String given : EdgeNames.of(edge)) {
          if (names.contains(given) || Keywords.RESERVED.contains(given) || !bound.add(given)) {
            throw new IllegalArgumentException("the name '" + given + "' is taken, in " + edge);
          }
        }
        rules.guard(edge);
        edge.actions().forEach(rules::check);
      }
      Controller controller = new Controller(this, initial);
      controller.locations.forEach(controller::rate);
      return controller;
    }
  }
}
