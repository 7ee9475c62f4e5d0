package org.mlsl.prover.system;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlsl.acta.Channel;
import org.mlsl.acta.Domain;
import org.mlsl.acta.Edge;
import org.mlsl.acta.IntVariable;
import org.mlsl.acta.InvariantMode;
import org.mlsl.acta.Location;
import org.mlsl.acta.Sync;
import org.mlsl.arithmetic.SmtFormula;
import org.mlsl.arithmetic.Sum;
import org.mlsl.elaboration.EdgeNames;
import org.mlsl.formula.Term;
import org.mlsl.prover.encoding.Fragment;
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

  /**
   * Returns each edge that can start a step, together with each partner if it shakes hands. Such an
   * edge is also there alone if its message may be a modelling error, which needs no partner.
   */
  public List<List<Edge>> kinds() {
    List<List<Edge>> kinds = new ArrayList<>();
    for (Edge edge : system.controller.edges()) {
      Sync sync = edge.sync().orElse(null);
      if (sync == null || (sync.sends() && sync.channel().isBroadcast())) {
        kinds.add(List.of(edge));
      } else if (sync.sends()) {
        receivers(edge).forEach(partner -> kinds.add(List.of(edge, partner)));
        if (Stream.concat(sync.index().stream(), sync.values().stream())
            .anyMatch(operand -> !operand.equals(Term.ego()))) {
          kinds.add(List.of(edge));
        }
      }
    }
    return kinds;
  }

  /** Two cars never meet on their own channels, since each runs only one controller. */
  public List<Edge> receivers(Edge sender) {
    Channel channel = sender.sync().map(Sync::channel).orElse(null);
    return system.controller.edges().stream()
        .filter(e -> e.sync().filter(s -> !s.sends() && s.channel().equals(channel)).isPresent())
        .filter(receiver -> !isOnOwnChannel(sender) || !isOnOwnChannel(receiver))
        .toList();
  }

  private static boolean isOnOwnChannel(Edge edge) {
    return edge.sync().flatMap(Sync::index).filter(Term.ego()::equals).isPresent();
  }

  /** Returns the edges on which other cars join in, if the step is a broadcast. */
  public List<Edge> listeners(List<Edge> edges) {
    return edges.size() == 1 && !shakesHands(edges.get(0)) ? receivers(edges.get(0)) : List.of();
  }

  private static boolean shakesHands(Edge edge) {
    return edge.sync().filter(sync -> !sync.channel().isBroadcast()).isPresent();
  }

  /** Returns the cars that a step names: those that it selects, or sends out of a variable. */
  public static List<String> namedCars(List<Edge> edges) {
    List<String> names = new ArrayList<>();
    for (Edge edge : edges) {
      edge.selections().keySet().stream()
          .filter(name -> Domain.cars().equals(edge.selections().get(name)))
          .forEach(names::add);
      SymbolicMessage.storedCars(edge).forEach(car -> names.add(car.toString()));
    }
    return names;
  }

  /** Returns each way to give the edges different cars, followed by any for {@link #namedCars}. */
  public static List<List<Integer>> placements(List<Edge> edges, int cars) {
    List<List<Integer>> placements = List.of(List.of());
    for (int i = 0; i < edges.size() + namedCars(edges).size(); i++) {
      boolean moves = i < edges.size();
      placements =
          placements.stream()
              .flatMap(
                  some ->
                      IntStream.range(0, cars)
                          .filter(car -> !moves || !some.contains(car))
                          .mapToObj(car -> Stream.concat(some.stream(), Stream.of(car)).toList()))
              .toList();
    }
    return placements;
  }

  /** Returns the step in which the cars of one of the {@link #placements} take the edges. */
  public SymbolicStep take(Configuration before, List<Edge> edges, List<Integer> placement) {
    List<Integer> cars = placement.subList(0, edges.size());
    Iterator<Integer> named = placement.listIterator(edges.size());
    Edge first = edges.get(0);
    EdgeValues selected = EdgeValues.selected(system, before, cars.get(0), first, named);
    SymbolicMessage message =
        new SymbolicMessage(system, before, cars.get(0), first, selected, named);
    SymbolicStep step =
        new SymbolicActions(system, before, cars.get(0), selected, movers).of(first);
    SmtFormula offers = isEnabled(before, cars.get(0), first, selected, true, movers);
    if (edges.size() == 1 && shakesHands(first)) {
      return new SymbolicStep(offers.and(message.error), SmtFormula.TRUE, SmtFormula.TRUE, before);
    }
    SmtFormula hasPriority =
        before.each(i -> system.isIn(before.process(i), Location::isCommitted).not());
    for (int car : cars) {
      hasPriority = hasPriority.or(system.isIn(before.process(car), Location::isCommitted));
    }
    List<Edge> listeners = listeners(edges);
    if (edges.size() == 2) {
      Edge second = edges.get(1);
      EdgeValues own = EdgeValues.selected(system, before, cars.get(1), second, named);
      SymbolicStep received = receive(step.after(), cars.get(1), second, own, message, movers);
      step =
          new SymbolicStep(
              SmtFormula.all(
                  step.enabled(),
                  joins(before, cars.get(1), second, own, message, true, movers),
                  received.enabled()),
              step.error().or(received.error()),
              SmtFormula.TRUE,
              received.after());
    } else if (!listeners.isEmpty()) {
      step = broadcast(before, cars.get(0), listeners, message, step);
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
    SmtFormula happens = SmtFormula.all(step.enabled(), message.given, hasPriority);
    // A handshake leaves the error of its message to the case of the sender alone.
    return new SymbolicStep(
        offers.and(
            edges.size() == 1 ? message.error.or(happens) : message.error.not().and(happens)),
        message.error.or(step.error()),
        step.admitted().and(admitted),
        after);
  }

  private SmtFormula isEnabled(
      Configuration state,
      int car,
      Edge edge,
      EdgeValues bound,
      boolean positive,
      SymbolicView.Others others) {
    SmtFormula there =
        state.process(car).isIn(system.index(edge.source())).and(bound.legal()).signed(positive);
    return there.equals(SmtFormula.of(!positive))
        ? there
        : SmtFormula.join(
            positive,
            List.of(there, system.reads(state, car, bound, edge.guard(), positive, others)));
  }

  /** Says that a receiving edge takes part, or that it does not; it may do so by an error. */
  private SmtFormula joins(
      Configuration before,
      int car,
      Edge edge,
      EdgeValues selected,
      SymbolicMessage message,
      boolean positive,
      SymbolicView.Others others) {
    SmtFormula listens =
        message.isFor(car, edge, selected).or(message.isMissedBy(car, edge, selected));
    return SmtFormula.join(
        positive,
        List.of(
            listens.signed(positive),
            isEnabled(before, car, edge, message.receivedBy(edge, selected), positive, others)));
  }

  private SymbolicStep receive(
      Configuration state,
      int car,
      Edge edge,
      EdgeValues selected,
      SymbolicMessage message,
      SymbolicView.@Nullable Others others) {
    SymbolicStep step =
        new SymbolicActions(system, state, car, message.receivedBy(edge, selected), others)
            .of(edge);
    return new SymbolicStep(
        step.enabled(),
        step.error().or(message.isMissedBy(car, edge, selected)),
        SmtFormula.TRUE,
        step.after());
  }

  /** Each other car takes one of its enabled receiving edges, or stays if it has none. */
  private SymbolicStep broadcast(
      Configuration before,
      int sender,
      List<Edge> edges,
      SymbolicMessage message,
      SymbolicStep sent) {
    List<SmtFormula> enabled = new ArrayList<>(List.of(sent.enabled()));
    List<SmtFormula> errors = new ArrayList<>(List.of(sent.error()));
    List<SmtFormula> obeying = new ArrayList<>();
    List<SmtFormula> receiving = new ArrayList<>();
    Map<Edge, SmtFormula> taken = new HashMap<>();
    // The order of the few cars is not that of the run, so one may or may not see what another did.
    boolean unordered =
        bystanders == SymbolicView.Others.ANY
            && edges.stream()
                .flatMap(edge -> edge.actions().stream())
                .anyMatch(action -> EdgeNames.target(action).isEmpty());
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
        options.add(
            receive(state, car, edge, EdgeValues.NONE, message, unordered ? null : bystanders));
        disabled.add(joins(before, car, edge, EdgeValues.NONE, message, false, bystanders));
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
        SmtFormula joins =
            joins(before, car, edges.get(i), EdgeValues.NONE, message, true, bystanders);
        cases.add(SmtFormula.all(takes, joins, options.get(i).enabled(), choice.picks(i)));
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
    boolean hidden =
        system.controller.clocks().contains(global)
            || system.controller.variables().stream().anyMatch(v -> v.name().equals(global));
    return hidden
        ? List.of()
        : edge.actions().stream()
            .flatMap(action -> Fragment.assigned(action, global).stream())
            .toList();
  }

  /** Says that none of the cars can send on an urgent channel, unless it selects a number. */
  private SmtFormula nothingIsUrgent(Configuration state) {
    List<SmtFormula> parts = new ArrayList<>();
    for (List<Edge> edges : kinds()) {
      if (edges.get(0).sync().filter(sync -> sync.channel().isUrgent()).isPresent()
          && shakesHands(edges.get(0)) == (edges.size() == 2)
          && edges.stream()
              .flatMap(edge -> edge.selections().values().stream())
              .allMatch(Domain::isCars)) {
        placements(edges, state.processes().size())
            .forEach(placement -> parts.add(cannotSend(state, edges, placement)));
      }
    }
    return SmtFormula.all(parts);
  }

  private SmtFormula cannotSend(Configuration state, List<Edge> edges, List<Integer> cars) {
    Iterator<Integer> named = cars.listIterator(edges.size());
    EdgeValues selected = EdgeValues.selected(system, state, cars.get(0), edges.get(0), named);
    SymbolicMessage message =
        new SymbolicMessage(system, state, cars.get(0), edges.get(0), selected, named);
    List<SmtFormula> reasons = new ArrayList<>(List.of(message.error, message.given.not()));
    cars.forEach(car -> reasons.add(state.process(car).car().present().not()));
    reasons.add(isEnabled(state, cars.get(0), edges.get(0), selected, false, bystanders));
    if (edges.size() == 2) {
      EdgeValues own = EdgeValues.selected(system, state, cars.get(1), edges.get(1), named);
      reasons.add(joins(state, cars.get(1), edges.get(1), own, message, false, bystanders));
    }
    return SmtFormula.any(reasons);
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
        Sum.ZERO.le(duration),
        SmtFormula.FALSE,
        duration.le(Sum.ZERO).or(mayWait.and(nothingIsUrgent(before))),
        after);
  }
}
