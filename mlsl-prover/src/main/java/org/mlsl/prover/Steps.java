package org.mlsl.prover;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.mlsl.acta.Action;
import org.mlsl.acta.Channel;
import org.mlsl.acta.Edge;
import org.mlsl.acta.IntVariable;
import org.mlsl.acta.InvariantMode;
import org.mlsl.acta.Location;
import org.mlsl.acta.Sync;
import org.mlsl.arithmetic.Constraint;
import org.mlsl.arithmetic.Sum;
import org.mlsl.elaboration.ClockRules;
import org.mlsl.formula.Term;
import org.mlsl.syntax.Variables;

/**
 * The steps of a protocol, as {@link org.mlsl.trace.Semantics} has them. Where there may be unseen
 * cars, every real step is among them, and so are some that no real network takes.
 */
final class Steps {
  private final Protocol protocol;
  private final Scope.Others movers;
  private final Scope.Others bystanders;

  Steps(Protocol protocol, boolean unseenCars) {
    this.protocol = protocol;
    this.movers = unseenCars ? Scope.Others.NO_WITNESSES : Scope.Others.NONE;
    this.bystanders = unseenCars ? Scope.Others.ANY : Scope.Others.NONE;
  }

  /** Returns each edge that can start a step, together with each partner if it shakes hands. */
  List<List<Edge>> kinds() {
    List<List<Edge>> kinds = new ArrayList<>();
    for (Edge edge : protocol.controller.edges()) {
      Sync sync = edge.sync().orElse(null);
      if (sync == null || (sync.sends() && sync.channel().isBroadcast())) {
        kinds.add(List.of(edge));
      } else if (sync.sends()) {
        receivers(edge).forEach(partner -> kinds.add(List.of(edge, partner)));
      }
    }
    return kinds;
  }

  /** A car's own channel has no receiver, since the car runs only one controller. */
  List<Edge> receivers(Edge sender) {
    Channel channel = sender.sync().map(Sync::channel).filter(c -> !c.isPerCar()).orElse(null);
    return protocol.controller.edges().stream()
        .filter(e -> e.sync().filter(s -> !s.sends() && s.channel().equals(channel)).isPresent())
        .toList();
  }

  /** Returns the step in which each of the cars takes the edge of the same index. */
  Transition take(Configuration before, List<Edge> edges, List<Integer> cars) {
    Transition step = new Transition(Constraint.TRUE, Constraint.FALSE, Constraint.TRUE, before);
    Constraint urgentEnough =
        before.each(i -> protocol.isIn(before.agent(i), Location::isCommitted).not());
    for (int i = 0; i < edges.size(); i++) {
      Transition own = act(step.after(), cars.get(i), edges.get(i));
      Constraint enabled = isEnabled(before, cars.get(i), edges.get(i), true, movers);
      urgentEnough =
          urgentEnough.or(protocol.isIn(before.agent(cars.get(i)), Location::isCommitted));
      step =
          new Transition(
              step.enabled().and(enabled),
              step.error().or(own.error()),
              Constraint.TRUE,
              own.after());
    }
    List<Edge> listeners = edges.size() == 1 ? receivers(edges.get(0)) : List.of();
    if (!listeners.isEmpty()) {
      step = broadcast(before, cars.get(0), listeners, step);
    }
    if (listeners.stream()
        .anyMatch(e -> protocol.locations.get(protocol.index(e.source())).isCommitted())) {
      urgentEnough = Constraint.TRUE;
    }
    Configuration after = step.after();
    boolean reactive = protocol.setting.invariants() == InvariantMode.REACTIVE;
    Constraint admitted =
        after.each(
            i ->
                cars.contains(i)
                    ? protocol.obeys(after, i, false, movers)
                    : protocol.obeys(after, i, reactive, bystanders));
    return new Transition(
        step.enabled().and(urgentEnough), step.error(), step.admitted().and(admitted), after);
  }

  private Constraint isEnabled(
      Configuration state, int car, Edge edge, boolean positive, Scope.Others others) {
    Constraint there = state.agent(car).isIn(protocol.index(edge.source())).signed(positive);
    return there.equals(Constraint.of(!positive))
        ? there
        : Constraint.join(
            positive, List.of(there, protocol.reads(state, car, edge.guard(), positive, others)));
  }

  /** Each other car takes one of its enabled receiving edges, or stays if it has none. */
  private Transition broadcast(
      Configuration before, int sender, List<Edge> edges, Transition sent) {
    List<Constraint> enabled = new ArrayList<>(List.of(sent.enabled()));
    List<Constraint> errors = new ArrayList<>(List.of(sent.error()));
    List<Constraint> obeying = new ArrayList<>();
    List<Constraint> receiving = new ArrayList<>();
    Map<Edge, Constraint> taken = new HashMap<>();
    Configuration state = sent.after();
    for (int car = 0; car < before.agents().size(); car++) {
      Constraint present = car == sender ? Constraint.FALSE : before.agent(car).car().present();
      if (car == sender) {
        receiving.add(present);
        continue;
      }
      state = overwritten(state, edges, enabled);
      List<Transition> options = new ArrayList<>();
      List<Constraint> deaf = new ArrayList<>();
      for (Edge edge : edges) {
        options.add(act(state, car, edge));
        deaf.add(isEnabled(before, car, edge, false, bystanders));
      }
      Choice choice =
          new Choice(
              protocol,
              Stream.concat(options.stream().map(Transition::after), Stream.of(state)).toList());
      Sum pick = protocol.fresh(true);
      List<Constraint> cases = new ArrayList<>();
      cases.add(
          Constraint.all(pick.lt(Sum.ZERO), Constraint.all(deaf), choice.picks(edges.size())));
      for (int i = 0; i < edges.size(); i++) {
        Constraint takes = present.and(pick.eq(Sum.of(i)));
        cases.add(
            Constraint.all(
                takes, isEnabled(before, car, edges.get(i), true, bystanders), choice.picks(i)));
        errors.add(takes.and(options.get(i).error()));
        taken.merge(edges.get(i), takes, Constraint::or);
      }
      enabled.add(present.implies(Constraint.any(cases)));
      receiving.add(Sum.ZERO.le(pick));
      state = choice.outcome;
    }
    Configuration after = overwritten(state, edges, obeying);
    obeying.add(
        after.each(i -> receiving.get(i).implies(protocol.obeys(after, i, false, bystanders))));
    for (IntVariable global : protocol.globals) {
      obeying.add(outcome(global.name(), sent.after(), after, edges, taken));
    }
    return new Transition(
        Constraint.all(enabled), Constraint.any(errors), Constraint.all(obeying), after);
  }

  /** Unseen receivers may have set each global variable that a receiving edge sets. */
  private Configuration overwritten(
      Configuration state, List<Edge> edges, List<Constraint> ranges) {
    Configuration result = state;
    for (IntVariable global : protocol.globals) {
      if (bystanders == Scope.Others.ANY
          && edges.stream().anyMatch(e -> !writes(e, global.name()).isEmpty())) {
        Sum value = protocol.fresh(true);
        ranges.add(Protocol.inRange(value, global, Map.of()));
        result = result.with(global.name(), value);
      }
    }
    return result;
  }

  /**
   * If receivers write only constants, the last one stands, or the sender's value if none wrote.
   */
  private Constraint outcome(
      String global,
      Configuration sent,
      Configuration after,
      List<Edge> edges,
      Map<Edge, Constraint> taken) {
    Sum value = Protocol.value(Term.variable(global), after.globals());
    Constraint untouched = value.eq(Protocol.value(Term.variable(global), sent.globals()));
    List<Constraint> written = new ArrayList<>();
    for (Edge edge : edges) {
      for (Term term : writes(edge, global)) {
        written.add(
            Variables.of(term).isEmpty()
                ? value.eq(Protocol.value(term, Map.of()))
                : Constraint.TRUE);
        untouched = untouched.and(taken.getOrDefault(edge, Constraint.FALSE).not());
      }
    }
    return untouched.or(Constraint.any(written));
  }

  private List<Term> writes(Edge edge, String global) {
    List<Term> terms = new ArrayList<>();
    boolean hidden = protocol.controller.clocks().contains(global) || local(global).isPresent();
    for (Action action : edge.actions()) {
      if (!hidden && action instanceof Action.Assign assign && assign.name().equals(global)) {
        terms.add(assign.value());
      }
    }
    return terms;
  }

  private Optional<IntVariable> local(String name) {
    return protocol.controller.variables().stream().filter(v -> v.name().equals(name)).findFirst();
  }

  /** Runs the actions of an edge. */
  private Transition act(Configuration before, int index, Edge edge) {
    Configuration state = before;
    List<Constraint> needs = new ArrayList<>();
    for (Action action : edge.actions()) {
      Agent agent = state.agent(index);
      SymbolicCar car = agent.car();
      Map<String, Sum> numbers = protocol.numbers(state, index);
      Sum value =
          ClockRules.termOf(action).map(term -> Protocol.value(term, numbers)).orElse(Sum.ZERO);
      if (action instanceof Action.Claim) {
        needs.add(car.side().eq(car.lane()).and(value.within(Sum.ZERO, SymbolicCar.N)));
        needs.add(value.eq(car.lane().plus(1)).or(value.eq(car.lane().plus(-1))));
        agent = agent.withLanes(car.lane(), car.second(), value);
      } else if (action instanceof Action.Keep) {
        // Of two lanes, the side is the second and so becomes the kept one. A claim stays.
        needs.add(car.reserves(value));
        agent = agent.withLanes(value, value, car.side().plus(value).minus(car.second()));
      } else if (action instanceof Action.Reserve) {
        agent = agent.withLanes(car.lane(), car.side(), car.side());
      } else if (action instanceof Action.Unclaim) {
        agent = agent.withLanes(car.lane(), car.second(), car.second());
      } else if (action instanceof Action.Assign assign
          && agent.values().containsKey(assign.name())) {
        local(assign.name()).ifPresent(own -> needs.add(Protocol.inRange(value, own, numbers)));
        agent = agent.with(assign.name(), value);
      } else {
        String name = ((Action.Assign) action).name();
        IntVariable global =
            protocol.globals.stream()
                .filter(variable -> variable.name().equals(name))
                .findFirst()
                .orElseThrow();
        needs.add(Protocol.inRange(value, global, Map.of()));
        state = state.with(name, value);
      }
      state = state.with(index, agent);
    }
    Configuration after = state.with(index, state.agent(index).in(protocol.index(edge.target())));
    return new Transition(Constraint.TRUE, Constraint.all(needs).not(), Constraint.TRUE, after);
  }

  /** Returns a delay of any length, 0 included. */
  Transition delay(Configuration before) {
    if (protocol.controller.clocks().isEmpty()) {
      return new Transition(Constraint.TRUE, Constraint.FALSE, Constraint.TRUE, before);
    }
    Sum duration = protocol.fresh(false);
    Configuration state = before;
    for (int i = 0; i < before.agents().size(); i++) {
      for (String clock : protocol.controller.clocks()) {
        state =
            state.with(i, state.agent(i).with(clock, before.agent(i).value(clock).plus(duration)));
      }
    }
    Configuration after = state;
    Constraint patient =
        after.each(
            i ->
                protocol
                    .isIn(after.agent(i), location -> location.isUrgent() || location.isCommitted())
                    .not()
                    .and(protocol.obeys(after, i, false, bystanders)));
    return new Transition(
        Sum.ZERO.le(duration), Constraint.FALSE, duration.le(Sum.ZERO).or(patient), after);
  }
}
