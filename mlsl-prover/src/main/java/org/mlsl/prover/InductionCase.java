package org.mlsl.prover;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mlsl.acta.Edge;
import org.mlsl.acta.InvariantMode;
import org.mlsl.arithmetic.Constraint;
import org.mlsl.arithmetic.SmtScript.Assertion;
import org.mlsl.formula.Formula;

/**
 * One case of the induction, on as many cars as it takes to show a failure.
 *
 * @param before the configuration in which the facts are assumed, or the start
 * @param given what else is assumed
 * @param breaks that the property fails afterwards
 * @param changed how many of the first cars may differ afterwards, in what a fact can say of them
 * @param watched how many of the first cars suffice to show that a fact fails afterwards
 */
record InductionCase(
    String name,
    List<Edge> edges,
    Configuration before,
    Constraint given,
    Transition step,
    Constraint breaks,
    int changed,
    int watched) {
  private static final String START = "the start";
  private static final String DELAY = "a delay";

  /** The cases, with each edge that starts a step read in a way that allows at least its steps. */
  static List<InductionCase> all(Protocol protocol, UnaryOperator<Edge> reading) {
    Steps steps = new Steps(protocol, true);
    List<InductionCase> cases = new ArrayList<>(List.of(start(protocol)));
    steps.kinds().forEach(edges -> cases.add(of(protocol, steps, edges, reading)));
    if (!protocol.controller.clocks().isEmpty()) {
      Configuration before = protocol.any(2 + propertyWitnesses(protocol), 1);
      cases.add(
          new InductionCase(
              DELAY,
              List.of(),
              before,
              given(protocol, before),
              steps.delay(before),
              Constraint.FALSE,
              2,
              2));
    }
    return cases;
  }

  boolean isStart() {
    return name.equals(START);
  }

  /** Says that the step is a modelling error or breaks the property. */
  Constraint fails() {
    return step.enabled().and(step.error().or(step.admitted().and(breaks)));
  }

  /** Says in words which case of which claim this is. */
  List<String> heading(Protocol protocol) {
    Setting setting = protocol.setting;
    String mode = setting.invariants() == InvariantMode.REACTIVE ? "reactive" : "blocking";
    String parameters =
        protocol.controller.parameters().entrySet().stream()
            .map(parameter -> ", " + parameter.getKey() + " = " + parameter.getValue())
            .collect(Collectors.joining());
    return List.of(
        "Claim: " + protocol.controller.name() + " keeps " + protocol.property,
        "Settings: %s sensors, horizon %s, %s invariants%s."
            .formatted(setting.sensors(), setting.horizon(), mode, parameters),
        (isStart() ? "Initiation: " : "Consecution: ") + name,
        "A solution shows, among at most " + before.agents().size() + " cars, how this fails.");
  }

  Assertion assumption() {
    return new Assertion(
        isStart()
            ? "The cars are legal, and the property holds."
            : "The state before is legal, and the property holds in it.",
        given);
  }

  private static int propertyWitnesses(Protocol protocol) {
    return Witnesses.of(protocol.property, true).count() + (protocol.measuresRoad() ? 2 : 0);
  }

  private static InductionCase start(Protocol protocol) {
    Formula invariant = protocol.controller.initial().invariant();
    int cars =
        Math.max(2, 1 + Witnesses.of(invariant, false).count()) + propertyWitnesses(protocol);
    Configuration start = protocol.initial(cars, 1);
    Constraint given =
        protocol
            .hasLegalCars(start)
            .and(protocol.hasProperty(start, true, Scope.Others.NO_WITNESSES));
    Constraint illegal = protocol.hasLegalValues(start).not();
    Constraint error = illegal.or(startsBadly(protocol, start).and(start.hasCrash().not()));
    // Unlike the error of an edge, this one holds free symbols, and so must not be negated.
    Constraint admitted =
        illegal.not().and(start.each(i -> protocol.obeys(start, i, false, Scope.Others.ANY)));
    Transition step = new Transition(Constraint.TRUE, error, admitted, start);
    return new InductionCase(START, List.of(), start, given, step, Constraint.FALSE, 2, 2);
  }

  /** Says that the first car starts in a location whose invariant is false. */
  static Constraint startsBadly(Protocol protocol, Configuration start) {
    Formula invariant = protocol.controller.initial().invariant();
    return protocol.reads(start, 0, invariant, false, Scope.Others.NO_WITNESSES);
  }

  /** Says that the step is taken. */
  Constraint isTaken() {
    return isStart() ? step.admitted() : step.isTaken();
  }

  private static InductionCase of(
      Protocol protocol, Steps steps, List<Edge> written, UnaryOperator<Edge> reading) {
    List<Edge> edges = written.stream().map(reading).toList();
    int movers = edges.size();
    List<Integer> cars = IntStream.range(0, movers).boxed().toList();
    Configuration probe = protocol.any(movers, movers);
    boolean touchesAll =
        (movers == 1 && !steps.receivers(edges.get(0)).isEmpty())
            || !steps.take(probe, edges, cars).after().globals().equals(probe.globals());
    int watched = movers + (touchesAll ? 2 : 1);
    int count =
        Math.max(watched, movers + Witnesses.of(protocol.property, false).count())
            + propertyWitnesses(protocol);
    for (Edge edge : edges) {
      Formula invariant = protocol.locations.get(protocol.index(edge.target())).invariant();
      count += Witnesses.of(edge.guard().and(invariant), true).count();
    }
    Configuration before = protocol.any(count, movers);
    for (int i = 0; i < movers; i++) {
      before = before.with(i, before.agent(i).in(protocol.index(edges.get(i).source())));
    }
    Transition step = steps.take(before, edges, cars);
    Configuration after = step.after();
    Constraint breaks =
        after.cars().equals(before.cars()) && after.globals().equals(before.globals())
            ? Constraint.FALSE
            : protocol.hasProperty(after, false, Scope.Others.NO_WITNESSES);
    String name = written.stream().map(Edge::toString).collect(Collectors.joining(" with "));
    return new InductionCase(
        name,
        written,
        before,
        given(protocol, before),
        step,
        breaks,
        touchesAll ? watched : movers,
        watched);
  }

  private static Constraint given(Protocol protocol, Configuration state) {
    boolean reactive = protocol.setting.invariants() == InvariantMode.REACTIVE;
    return Constraint.all(
        protocol.hasLegalCars(state),
        protocol.hasLegalValues(state),
        Constraint.all(
            Counter.of(protocol).stream().map(counter -> counter.covers(protocol, state)).toList()),
        state.each(i -> protocol.obeys(state, i, reactive, Scope.Others.ANY)),
        protocol.hasProperty(state, true, Scope.Others.NO_WITNESSES));
  }
}
