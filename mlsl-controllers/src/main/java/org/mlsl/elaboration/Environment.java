package org.mlsl.elaboration;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mlsl.acta.Instance;
import org.mlsl.acta.IntVariable;
import org.mlsl.acta.Network;
import org.mlsl.evaluation.Valuation;
import org.mlsl.formula.Term;
import org.mlsl.syntax.Linear;
import org.mlsl.syntax.Tokens;
import org.mlsl.traffic.Rational;
import org.mlsl.traffic.Snapshot;

/** The constants and the variables, with their ranges, of one instance or of the whole network. */
public final class Environment {
  /** The values of a variable. */
  public record Range(int low, int high, int initial) {
    @Override
    public String toString() {
      return low + ".." + high;
    }
  }

  private final Snapshot snapshot;
  private final Map<String, Integer> constants;
  private final Map<String, Range> variables;
  private final @Nullable Environment globals;

  private Environment(
      Snapshot snapshot,
      Map<String, Integer> constants,
      Map<String, Range> variables,
      @Nullable Environment globals) {
    this.snapshot = snapshot;
    this.constants = Collections.unmodifiableMap(constants);
    this.variables = Collections.unmodifiableMap(variables);
    this.globals = globals;
  }

  /** Returns the global environment without variables. */
  public static Environment empty(Snapshot snapshot) {
    return new Environment(snapshot, Map.of(), Map.of(), null);
  }

  /** Returns the global environment of a network. */
  public static Environment globals(Network network) {
    Environment environment = empty(network.snapshot());
    for (IntVariable variable : network.variables()) {
      environment = environment.declare(variable);
    }
    return environment;
  }

  /** Returns the environment of an instance within this global one. */
  public Environment of(Instance instance) {
    Map<String, Integer> values = new LinkedHashMap<>(instance.controller().parameters());
    instance.car().ifPresent(car -> values.put("start", snapshot.car(car).lane()));
    Environment environment = new Environment(snapshot, values, Map.of(), this);
    for (IntVariable variable : instance.controller().variables()) {
      try {
        environment = environment.declare(variable);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException("in " + instance + ", " + e.getMessage(), e);
      }
    }
    return environment;
  }

  /** Adds a variable; throws {@link IllegalArgumentException} if it starts outside its range. */
  public Environment declare(IntVariable variable) {
    String name = variable.name();
    Range range =
        new Range(
            value(variable.low(), name, false),
            value(variable.high(), name, false),
            value(variable.initial(), name, true));
    if (range.initial() < range.low() || range.initial() > range.high()) {
      throw new IllegalArgumentException(
          name + " starts at " + range.initial() + ", outside its range " + range);
    }
    Map<String, Range> more = new LinkedHashMap<>(variables);
    more.put(name, range);
    return new Environment(snapshot, constants, more, globals);
  }

  private int value(Term term, String variable, boolean initial) {
    String what = (initial ? "the initial value of " : "a bound of ") + variable;
    return Tokens.wholeNumber(
        Linear.of(term)
            .value(
                part -> {
                  Integer constant =
                      part.equals(Term.highestLane())
                          ? Integer.valueOf(snapshot.lanes() - 1)
                          : constants.get(part.toString());
                  Range earlier =
                      variables.getOrDefault(
                          part.toString(),
                          globals == null ? null : globals.variables.get(part.toString()));
                  if (constant != null) {
                    return Rational.of(constant);
                  } else if (earlier != null && initial) {
                    return Rational.of(earlier.initial());
                  }
                  throw new IllegalArgumentException(what + " cannot depend on " + part);
                }),
        what);
  }

  /** Returns the parameters, and {@code start} on a car. */
  public Map<String, Integer> constants() {
    return constants;
  }

  /** Returns the variables declared here, in order; an instance's do not include the globals. */
  public Map<String, Range> variables() {
    return variables;
  }

  /** Returns a valuation of the constants. */
  public Valuation valuation() {
    Valuation valuation = Valuation.empty();
    for (Map.Entry<String, Integer> constant : constants.entrySet()) {
      valuation = valuation.withLane(constant.getKey(), constant.getValue());
    }
    return valuation;
  }
}
