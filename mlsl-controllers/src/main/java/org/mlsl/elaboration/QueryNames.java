package org.mlsl.elaboration;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mlsl.acta.Instance;
import org.mlsl.acta.Network;
import org.mlsl.formula.Formula;
import org.mlsl.formula.Term;
import org.mlsl.syntax.DataType;
import org.mlsl.syntax.Variables;
import org.mlsl.traffic.Car;

/** What the names in a query mean. Methods throw {@link IllegalArgumentException} for a mistake. */
public final class QueryNames implements DataLowering.Meanings {
  private final Network network;
  private final Environment globals;
  private final Map<String, Member> members = new HashMap<>();

  /** Prepares to look names up. */
  public QueryNames(Network network) {
    this.network = network;
    this.globals = Environment.globals(network);
  }

  /** Returns the global environment. */
  public Environment globals() {
    return globals;
  }

  /** Returns the member that a name is, or null for a car or a global name. */
  public @Nullable Member member(String name) {
    return globals.typeOf(name) != null
        ? null
        : members.computeIfAbsent(name, unused -> Member.of(network, name));
  }

  Types types() {
    return new Types(this::typeOf, Term::toString, this::typeOf);
  }

  private DataType typeOf(String name) {
    if (name.equals("ego")) {
      throw new IllegalArgumentException(
          "a query reads the whole road, which has no ego: name a car with @");
    }
    Member member = name.equals("start") ? Member.of(network, name) : member(name);
    return member == null
        ? Objects.requireNonNull(globals.typeOf(name))
        : Member.type(member.instance().controller(), member.name());
  }

  private DataType typeOf(Term.MemberOf member) {
    List<DataType> types =
        network.instances().stream()
            .filter(
                instance ->
                    instance.car().isPresent()
                        && instance.controller().name().equals(member.controller()))
            .map(Instance::controller)
            .distinct()
            .map(controller -> Member.type(controller, member.name()))
            .distinct()
            .toList();
    if (types.size() != 1) {
      throw new IllegalArgumentException(
          types.isEmpty()
              ? member.controller() + " runs on no car"
              : member + " has another type on some cars");
    }
    return types.get(0);
  }

  /** Tells whether a name is a clock. */
  public boolean isClock(String name) {
    Member member = member(name);
    return member == null ? network.clocks().contains(name) : member.kind() == Member.Kind.CLOCK;
  }

  @Override
  public boolean mayBeNone(String name) {
    Member member = isKnown(name) ? member(name) : null;
    return member == null ? globals.mayBeNone(name) : typeOf(name).equals(DataType.CAR);
  }

  /** A name that is neither global nor a member is bound, and so is a car. */
  private boolean isKnown(String name) {
    return globals.typeOf(name) != null || name.contains(".");
  }

  @Override
  public @Nullable ClockConstraint clockConstraint(Formula.Comparison comparison) {
    Set<String> clocks = new HashSet<>();
    Map<String, Integer> parameters = new HashMap<>();
    for (String name : Variables.free(comparison)) {
      Member member = isKnown(name) ? member(name) : null;
      if (isKnown(name) && isClock(name)) {
        clocks.add(name);
      } else if (member != null && member.kind() == Member.Kind.PARAMETER) {
        parameters.put(
            name, member.instance().controller().parameters().getOrDefault(member.name(), 0));
      }
    }
    return clocks.isEmpty() ? null : new ClockRules(clocks, parameters).constraint(comparison);
  }

  @Override
  public @Nullable Instance instance(String controller, Car car) {
    return network.findInstance(controller + "(" + car.name() + ")").orElse(null);
  }
}
