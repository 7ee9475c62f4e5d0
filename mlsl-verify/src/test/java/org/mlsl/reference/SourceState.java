package org.mlsl.reference;

import static org.mlsl.reference.SourceScope.require;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlsl.acta.Action;
import org.mlsl.acta.Channel;
import org.mlsl.acta.Domain;
import org.mlsl.acta.Edge;
import org.mlsl.acta.Instance;
import org.mlsl.acta.IntVariable;
import org.mlsl.acta.InvariantMode;
import org.mlsl.acta.Location;
import org.mlsl.acta.Network;
import org.mlsl.acta.Sync;
import org.mlsl.formula.Formula;
import org.mlsl.formula.Term;
import org.mlsl.reference.SourceScope.NoValue;
import org.mlsl.syntax.Variables;
import org.mlsl.trace.Move;
import org.mlsl.trace.Step;
import org.mlsl.traffic.Rational;
import org.mlsl.traffic.Snapshot;

/**
 * A state of a second interpreter, which takes edges as they are written. The concrete semantics
 * shares its lowering with the engines, and this shares none. It knows no lane actions, and wants a
 * clock on the left of its constraint.
 */
public final class SourceState {
  /** An edge with its bound names, and whether its guard or channel has no value. */
  private record Taken(Move move, Edge edge, SourceScope scope, boolean fails) {
    Instance instance() {
      return Objects.requireNonNull(scope.instance());
    }
  }

  private final Network network;
  private final Snapshot snapshot;
  private final Map<String, Object> store;

  /** By full name, the values that each variable can hold. */
  private final Map<String, List<Object>> ranges;

  private SourceState(
      Network network, Map<String, Object> store, Map<String, List<Object>> ranges) {
    this.network = network;
    this.snapshot = network.snapshot();
    this.store = store;
    this.ranges = ranges;
  }

  /** Returns the state at time 0. */
  public static SourceState initial(Network network) {
    SourceState state = new SourceState(network, new TreeMap<>(), new HashMap<>());
    List<String> clocks = new ArrayList<>(network.clocks());
    network.variables().forEach(variable -> state.declare(null, variable));
    for (Instance instance : network.instances()) {
      String prefix = instance.name() + ".";
      state.store.put(instance.name(), instance.controller().initial().name());
      instance
          .controller()
          .parameters()
          .forEach((k, v) -> state.store.put(prefix + k, Rational.of(v)));
      instance.controller().clocks().forEach(clock -> clocks.add(prefix + clock));
      instance.controller().variables().forEach(variable -> state.declare(instance, variable));
    }
    clocks.forEach(clock -> state.store.put(clock, Rational.ZERO));
    state.store.put("", clocks);
    return state;
  }

  private void declare(@Nullable Instance owner, IntVariable variable) {
    SourceScope scope = scope(owner);
    String name = (owner == null ? "" : owner.name() + ".") + variable.name();
    List<Object> indexes =
        variable.isPerCar()
            ? values(Domain.cars(), scope)
            : variable
                .size()
                .map(size -> values(Domain.range(0, scope.whole(size) - 1), scope))
                .orElse(List.of());
    List<Object> range =
        variable.kind() == IntVariable.Kind.CAR
            ? Stream.concat(Stream.of(SourceScope.NONE), values(Domain.cars(), scope).stream())
                .toList()
            : values(Domain.range(variable.low(), variable.high()), scope);
    for (String key :
        indexes.isEmpty()
            ? List.of(name)
            : indexes.stream().map(index -> name + "[" + index + "]").toList()) {
      store.put(key, scope.value(variable.initial()));
      ranges.put(key, range);
    }
  }

  private List<Object> values(Domain domain, SourceScope scope) {
    return domain.isCars()
        ? snapshot.cars().stream().<Object>map(car -> car.name()).toList()
        : IntStream.rangeClosed(
                scope.whole(domain.bounds().get(0)), scope.whole(domain.bounds().get(1)))
            .<Object>mapToObj(Rational::of)
            .toList();
  }

  private SourceScope scope(@Nullable Instance instance) {
    SourceScope scope = new SourceScope(snapshot, store, instance, Map.of());
    return instance == null
        ? scope
        : instance.car().map(car -> scope.with("ego", car)).orElse(scope);
  }

  /** Returns, by full name, each variable, element and clock, and the location of each instance. */
  public Map<String, Object> values() {
    Map<String, Object> values = new TreeMap<>(store);
    values.remove("");
    return values;
  }

  /** Returns the truth of a query's formula, or nothing if it has none. */
  public Optional<Boolean> truth(Formula formula) {
    try {
      return Optional.of(scope(null).holds(formula));
    } catch (NoValue e) {
      return Optional.empty();
    }
  }

  private Location location(Instance instance) {
    return instance.controller().locations().stream()
        .filter(location -> location.name().equals(store.get(instance.name())))
        .findFirst()
        .orElseThrow();
  }

  /**
   * Fixed clock constraints and data decide before a missing value does, and other limits after.
   */
  private static boolean holds(Formula guard, SourceScope scope) {
    boolean lacksValue = false;
    boolean withinLimits = true;
    for (Formula conjunct : conjuncts(guard).toList()) {
      try {
        if (hasVariableLimit(conjunct, scope)) {
          withinLimits &= scope.holds(conjunct);
        } else if (!scope.holds(conjunct)) {
          return false;
        }
      } catch (NoValue e) {
        lacksValue = true;
      }
    }
    require(!lacksValue);
    return withinLimits;
  }

  private static Stream<Formula> conjuncts(Formula formula) {
    return formula instanceof Formula.And and
        ? Stream.concat(conjuncts(and.left()), conjuncts(and.right()))
        : Stream.of(formula);
  }

  private static boolean hasVariableLimit(Formula conjunct, SourceScope scope) {
    return conjunct instanceof Formula.Comparison comparison
        && scope.isClock(comparison.left())
        && !Objects.requireNonNull(scope.instance())
            .controller()
            .parameters()
            .keySet()
            .containsAll(Variables.of(comparison.right()));
  }

  /** Returns the state after a delay above 0, or nothing if time cannot pass by so much. */
  public Optional<SourceState> after(Rational delay) {
    SourceState next = copy();
    scope(null)
        .clocks()
        .forEach(
            clock ->
                next.store.computeIfPresent(
                    (String) clock, (name, value) -> ((Rational) value).plus(delay)));
    for (Instance instance : network.instances()) {
      Location location = location(instance);
      if (location.isUrgent()
          || location.isCommitted()
          || !holds(location.invariant(), scope(instance))
          || !holds(location.invariant(), next.scope(instance))) {
        return Optional.empty();
      }
    }
    boolean urgent =
        joints().stream()
            .map(joint -> joint.get(0))
            .anyMatch(
                sender ->
                    !sender.fails
                        && sender
                            .edge
                            .sync()
                            .filter(sync -> sync.channel().isUrgent())
                            .isPresent());
    return urgent ? Optional.empty() : Optional.of(next);
  }

  private SourceState copy() {
    return new SourceState(network, new TreeMap<>(store), ranges);
  }

  /** Returns each transition with the state after it, or with nothing for a modelling error. */
  public Map<Step.Transition, Optional<SourceState>> transitions() {
    Map<Step.Transition, Optional<SourceState>> transitions = new HashMap<>();
    boolean committed = network.instances().stream().anyMatch(one -> location(one).isCommitted());
    for (List<Taken> joint : joints()) {
      Step.Transition step = new Step.Transition(joint.stream().map(Taken::move).toList());
      try {
        require(!joint.get(0).fails);
        if (!committed || joint.stream().anyMatch(one -> location(one.instance()).isCommitted())) {
          require(joint.stream().noneMatch(Taken::fails));
          SourceState next = copy();
          joint.forEach(next::run);
          if (next.keepsInvariants(joint.stream().map(Taken::instance).toList())) {
            transitions.put(step, Optional.of(next));
          }
        }
      } catch (NoValue e) {
        transitions.put(step, Optional.empty());
      }
    }
    return transitions;
  }

  private boolean keepsInvariants(List<Instance> movers) {
    boolean lacksValue = false;
    for (Instance instance : network.instances()) {
      try {
        if (!holds(location(instance).invariant(), scope(instance))
            && (movers.contains(instance) || network.invariants() == InvariantMode.BLOCKING)) {
          return false;
        }
      } catch (NoValue e) {
        lacksValue = true;
      }
    }
    require(!lacksValue);
    return true;
  }

  private void run(Taken taken) {
    SourceScope scope = new SourceScope(snapshot, store, taken.instance(), taken.scope.bound());
    for (Action action : taken.edge.actions()) {
      if (action instanceof Action.Assign assign) {
        set(Term.variable(assign.name()), scope.value(assign.value()), scope);
      } else if (action instanceof Action.AssignElement assign) {
        set(assign.element(), scope.value(assign.value()), scope);
      } else {
        Action.AssignTruth assign = (Action.AssignTruth) action;
        set(assign.flag(), scope.holds(assign.value()) ? Rational.ONE : Rational.ZERO, scope);
      }
    }
    store.put(taken.instance().name(), taken.edge.target());
  }

  private void set(Term target, Object value, SourceScope scope) {
    require(
        scope.isClock(target) || ranges.getOrDefault(scope.key(target), List.of()).contains(value));
    store.put(scope.key(target), value);
  }

  /** The edges that leave the location of an instance, once for each choice of what they select. */
  private List<Taken> ways(Instance instance) {
    List<Taken> all = new ArrayList<>();
    List<Edge> edges = instance.controller().edges();
    for (int index = 0; index < edges.size(); index++) {
      Edge edge = edges.get(index);
      List<Taken> ways =
          List.of(new Taken(Move.of(instance.name(), index), edge, scope(instance), false));
      for (String name : edge.selections().keySet()) {
        List<Object> choices =
            values(Objects.requireNonNull(edge.selections().get(name)), scope(instance));
        ways =
            ways.stream()
                .flatMap(way -> choices.stream().map(value -> selecting(way, name, value)))
                .toList();
      }
      all.addAll(edge.source().equals(store.get(instance.name())) ? ways : List.of());
    }
    return all;
  }

  private static Taken selecting(Taken way, String name, Object value) {
    Term term = value instanceof Rational number ? Term.of(number) : Term.variable((String) value);
    return new Taken(way.move.selecting(name, term), way.edge, way.scope.with(name, value), false);
  }

  /** The edges whose guards let them move together, the sender first. */
  private List<List<Taken>> joints() {
    List<List<Taken>> joints = new ArrayList<>();
    for (Instance instance : network.instances()) {
      for (Taken way : ways(instance)) {
        Sync sync = way.edge.sync().orElse(null);
        try {
          if ((sync == null || sync.sends()) && holds(way.edge.guard(), way.scope)) {
            joints.addAll(sync == null ? List.of(List.of(way)) : sending(way, sync));
          }
        } catch (NoValue e) {
          joints.add(List.of(new Taken(way.move, way.edge, way.scope, true)));
        }
      }
    }
    return joints;
  }

  private List<List<Taken>> sending(Taken sender, Sync sync) {
    Channel channel = sync.channel();
    Optional<Object> index = index(sender, sync);
    List<Object> values = sync.values().stream().map(sender.scope::value).toList();
    for (int i = 0; i < values.size(); i++) {
      require(values(channel.values().get(i), sender.scope).contains(values.get(i)));
    }
    List<List<Taken>> joints =
        new ArrayList<>(channel.isBroadcast() ? List.of(List.of(sender)) : List.of());
    for (Instance instance : network.instances()) {
      List<Taken> receivers =
          ways(instance).stream()
              .filter(way -> !instance.equals(sender.instance()))
              .flatMap(way -> receiving(way, channel, index, values).stream())
              .toList();
      if (!channel.isBroadcast()) {
        joints.addAll(extended(List.of(List.of(sender)), receivers));
      } else if (!receivers.isEmpty()) {
        joints = extended(joints, receivers);
      }
    }
    return joints;
  }

  private static List<List<Taken>> extended(List<List<Taken>> joints, List<Taken> receivers) {
    return joints.stream()
        .flatMap(
            joint ->
                receivers.stream()
                    .map(one -> Stream.concat(joint.stream(), Stream.of(one)).toList()))
        .toList();
  }

  private Optional<Object> index(Taken way, Sync sync) {
    Optional<Object> index = sync.index().map(way.scope::value);
    index.ifPresent(
        value ->
            require(values(sync.channel().indexes().orElseThrow(), way.scope).contains(value)));
    return index;
  }

  private Optional<Taken> receiving(
      Taken way, Channel channel, Optional<Object> index, List<Object> values) {
    Sync sync = way.edge.sync().orElse(null);
    if (sync == null || sync.sends() || !sync.channel().equals(channel)) {
      return Optional.empty();
    }
    SourceScope scope = way.scope;
    for (int i = 0; i < values.size(); i++) {
      scope = scope.with(sync.values().get(i).toString(), values.get(i));
    }
    boolean fails = false;
    boolean joins = true;
    try {
      joins = index(way, sync).equals(index);
    } catch (NoValue e) {
      fails = true;
    }
    try {
      joins &= holds(way.edge.guard(), scope);
    } catch (NoValue e) {
      fails = true;
    }
    return joins ? Optional.of(new Taken(way.move, way.edge, scope, fails)) : Optional.empty();
  }
}
