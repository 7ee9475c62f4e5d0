package org.mlsl.prover.system;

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
import org.mlsl.arithmetic.SmtFormula;
import org.mlsl.arithmetic.Sum;
import org.mlsl.elaboration.ClockRules;
import org.mlsl.formula.Term;
import org.mlsl.prover.encoding.Fragment;
import org.mlsl.prover.encoding.SymbolicCar;
import org.mlsl.prover.encoding.SymbolicView;
import org.mlsl.syntax.Variables;

/**
 * The steps of a system, as {@link org.mlsl.trace.Semantics} has them. Where there may be unseen
 * cars, every real step is among them, and so are some that no real network takes.
 */
public final class TransitionRelation {
  private final ParameterisedSystem system;
  private final SymbolicView.Others movers;
  private final SymbolicView.Others bystanders;

  public TransitionRelation(ParameterisedSystem system, boolean unseenCars) {
    this.system = system;
    this.movers = unseenCars ? SymbolicView.Others.NO_WITNESSES : SymbolicView.Others.NONE;
    this.bystanders = unseenCars ? SymbolicView.Others.ANY : SymbolicView.Others.NONE;
  }

  /** Returns each edge that can start a step, together with each partner if it shakes hands. */
  public List<List<Edge>> kinds() {
    List<List<Edge>> kinds = new ArrayList<>();
    for (Edge edge : system.controller.edges()) {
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
  public List<Edge> receivers(Edge sender) {
    Channel channel = sender.sync().map(Sync::channel).filter(c -> !c.isPerCar()).orElse(null);
    return system.controller.edges().stream()
        .filter(e -> e.sync().filter(s -> !s.sends() && s.channel().equals(channel)).isPresent())
        .toList();
  }

  /** Returns the step in which each of the cars takes the edge of the same index. */
  public SymbolicStep take(Configuration before, List<Edge> edges, List<Integer> cars) {
    SymbolicStep step =
        new SymbolicStep(SmtFormula.TRUE, SmtFormula.FALSE, SmtFormula.TRUE, before);
    SmtFormula hasPriority =
        before.each(i -> system.isIn(before.process(i), Location::isCommitted).not());
    for (int i = 0; i < edges.size(); i++) {
      SymbolicStep own = act(step.after(), cars.get(i), edges.get(i));
      SmtFormula enabled = isEnabled(before, cars.get(i), edges.get(i), true, movers);
      hasPriority = hasPriority.or(system.isIn(before.process(cars.get(i)), Location::isCommitted));
      step =
          new SymbolicStep(
              step.enabled().and(enabled),
              step.error().or(own.error()),
              SmtFormula.TRUE,
              own.after());
    }
    List<Edge> listeners = edges.size() == 1 ? receivers(edges.get(0)) : List.of();
    if (!listeners.isEmpty()) {
      step = broadcast(before, cars.get(0), listeners, step);
    }
    if (listeners.stream()
        .anyMatch(e -> system.locations.get(system.index(e.source())).isCommitted())) {
      hasPriority = SmtFormula.TRUE;
    }
    Configuration after = step.after();
    boolean reactive = system.assumptions.invariants() == InvariantMode.REACTIVE;
    SmtFormula admitted =
        after.each(
            i ->
                cars.contains(i)
                    ? system.obeys(after, i, false, movers)
                    : system.obeys(after, i, reactive, bystanders));
    return new SymbolicStep(
        step.enabled().and(hasPriority), step.error(), step.admitted().and(admitted), after);
  }

  private SmtFormula isEnabled(
      Configuration state, int car, Edge edge, boolean positive, SymbolicView.Others others) {
    SmtFormula there = state.process(car).isIn(system.index(edge.source())).signed(positive);
    return there.equals(SmtFormula.of(!positive))
        ? there
        : SmtFormula.join(
            positive, List.of(there, system.reads(state, car, edge.guard(), positive, others)));
  }

  /** Each other car takes one of its enabled receiving edges, or stays if it has none. */
  private SymbolicStep broadcast(
      Configuration before, int sender, List<Edge> edges, SymbolicStep sent) {
    List<SmtFormula> enabled = new ArrayList<>(List.of(sent.enabled()));
    List<SmtFormula> errors = new ArrayList<>(List.of(sent.error()));
    List<SmtFormula> obeying = new ArrayList<>();
    List<SmtFormula> receiving = new ArrayList<>();
    Map<Edge, SmtFormula> taken = new HashMap<>();
    Configuration state = sent.after();
    for (int car = 0; car < before.processes().size(); car++) {
      SmtFormula present = car == sender ? SmtFormula.FALSE : before.process(car).car().present();
      if (car == sender) {
        receiving.add(present);
        continue;
      }
      state = overwritten(state, edges, enabled);
      List<SymbolicStep> options = new ArrayList<>();
      List<SmtFormula> disabled = new ArrayList<>();
      for (Edge edge : edges) {
        options.add(act(state, car, edge));
        disabled.add(isEnabled(before, car, edge, false, bystanders));
      }
      ConfigurationChoice choice =
          new ConfigurationChoice(
              system,
              Stream.concat(options.stream().map(SymbolicStep::after), Stream.of(state)).toList());
      Sum pick = system.fresh(true);
      List<SmtFormula> cases = new ArrayList<>();
      cases.add(
          SmtFormula.all(pick.lt(Sum.ZERO), SmtFormula.all(disabled), choice.picks(edges.size())));
      for (int i = 0; i < edges.size(); i++) {
        SmtFormula takes = present.and(pick.eq(Sum.of(i)));
        cases.add(
            SmtFormula.all(
                takes, isEnabled(before, car, edges.get(i), true, bystanders), choice.picks(i)));
        errors.add(takes.and(options.get(i).error()));
        taken.merge(edges.get(i), takes, SmtFormula::or);
      }
      enabled.add(present.implies(SmtFormula.any(cases)));
      receiving.add(Sum.ZERO.le(pick));
      state = choice.outcome;
    }
    Configuration after = overwritten(state, edges, obeying);
    obeying.add(
        after.each(i -> receiving.get(i).implies(system.obeys(after, i, false, bystanders))));
    for (IntVariable global : system.globals) {
      obeying.add(outcome(global.name(), sent.after(), after, edges, taken));
    }
    return new SymbolicStep(
        SmtFormula.all(enabled), SmtFormula.any(errors), SmtFormula.all(obeying), after);
  }

  /** Unseen receivers may have set each global variable that a receiving edge sets. */
  private Configuration overwritten(
      Configuration state, List<Edge> edges, List<SmtFormula> ranges) {
    Configuration result = state;
    for (IntVariable global : system.globals) {
      if (bystanders == SymbolicView.Others.ANY
          && edges.stream().anyMatch(e -> !writes(e, global.name()).isEmpty())) {
        Sum value = system.fresh(true);
        ranges.add(ParameterisedSystem.inRange(value, global, Map.of()));
        result = result.with(global.name(), value);
      }
    }
    return result;
  }

  /**
   * If receivers write only constants, the last one stands, or the sender's value if none wrote.
   */
  private SmtFormula outcome(
      String global,
      Configuration sent,
      Configuration after,
      List<Edge> edges,
      Map<Edge, SmtFormula> taken) {
    Sum value = ParameterisedSystem.value(Term.variable(global), after.globals());
    SmtFormula untouched =
        value.eq(ParameterisedSystem.value(Term.variable(global), sent.globals()));
    List<SmtFormula> written = new ArrayList<>();
    for (Edge edge : edges) {
      for (Term term : writes(edge, global)) {
        written.add(
            Variables.of(term).isEmpty()
                ? value.eq(ParameterisedSystem.value(term, Map.of()))
                : SmtFormula.TRUE);
        untouched = untouched.and(taken.getOrDefault(edge, SmtFormula.FALSE).not());
      }
    }
    return untouched.or(SmtFormula.any(written));
  }

  private List<Term> writes(Edge edge, String global) {

    boolean hidden = system.controller.clocks().contains(global) || local(global).isPresent();
    return hidden
        ? List.of()
        : edge.actions().stream()
            .flatMap(action -> Fragment.assigned(action, global).stream())
            .toList();
  }

  private Optional<IntVariable> local(String name) {
    return system.controller.variables().stream().filter(v -> v.name().equals(name)).findFirst();
  }

  /** Runs the actions of an edge. */
  private SymbolicStep act(Configuration before, int index, Edge edge) {
    Configuration state = before;
    List<SmtFormula> needs = new ArrayList<>();
    for (Action action : edge.actions()) {
      SymbolicProcess process = state.process(index);
      SymbolicCar car = process.car();
      Map<String, Sum> numbers = system.numbers(state, index);
      Sum value =
          ClockRules.termOf(action)
              .map(term -> ParameterisedSystem.value(term, numbers))
              .orElse(Sum.ZERO);
      if (action instanceof Action.Claim) {
        needs.add(car.side().eq(car.lane()).and(value.within(Sum.ZERO, SymbolicCar.N)));
        needs.add(value.eq(car.lane().plus(1)).or(value.eq(car.lane().plus(-1))));
        process = process.withLanes(car.lane(), car.second(), value);
      } else if (action instanceof Action.Keep) {
        // Of two lanes, the side is the second and so becomes the kept one. A claim stays.
        needs.add(car.reserves(value));
        process = process.withLanes(value, value, car.side().plus(value).minus(car.second()));
      } else if (action instanceof Action.Reserve) {
        process = process.withLanes(car.lane(), car.side(), car.side());
      } else if (action instanceof Action.Unclaim) {
        process = process.withLanes(car.lane(), car.second(), car.second());
      } else if (action instanceof Action.Assign assign
          && process.values().containsKey(assign.name())) {
        local(assign.name())
            .ifPresent(own -> needs.add(ParameterisedSystem.inRange(value, own, numbers)));
        process = process.with(assign.name(), value);
      } else if (action instanceof Action.Assign assign) {
        String name = assign.name();
        IntVariable global =
            system.globals.stream()
                .filter(variable -> variable.name().equals(name))
                .findFirst()
                .orElseThrow();
        needs.add(ParameterisedSystem.inRange(value, global, Map.of()));
        state = state.with(name, value);
      } else {
        throw Fragment.unknown(action);
      }
      state = state.with(index, process);
    }
    Configuration after = state.with(index, state.process(index).in(system.index(edge.target())));
    return new SymbolicStep(SmtFormula.TRUE, SmtFormula.all(needs).not(), SmtFormula.TRUE, after);
  }

  /** Returns a delay of any length, 0 included. */
  public SymbolicStep delay(Configuration before) {
    if (system.controller.clocks().isEmpty()) {
      return new SymbolicStep(SmtFormula.TRUE, SmtFormula.FALSE, SmtFormula.TRUE, before);
    }
    Sum duration = system.fresh(false);
    Configuration state = before;
    for (int i = 0; i < before.processes().size(); i++) {
      for (String clock : system.controller.clocks()) {
        state =
            state.with(
                i, state.process(i).with(clock, before.process(i).value(clock).plus(duration)));
      }
    }
    Configuration after = state;
    SmtFormula mayWait =
        after.each(
            i ->
                system
                    .isIn(
                        after.process(i), location -> location.isUrgent() || location.isCommitted())
                    .not()
                    .and(system.obeys(after, i, false, bystanders)));
    return new SymbolicStep(
        Sum.ZERO.le(duration), SmtFormula.FALSE, duration.le(Sum.ZERO).or(mayWait), after);
  }
}
