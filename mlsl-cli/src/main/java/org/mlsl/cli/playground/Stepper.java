package org.mlsl.cli.playground;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.mlsl.acta.Edge;
import org.mlsl.acta.Instance;
import org.mlsl.acta.Network;
import org.mlsl.cli.page.ControllerPictureCache;
import org.mlsl.cli.page.Evidence;
import org.mlsl.cli.page.TracePlayer;
import org.mlsl.trace.Move;
import org.mlsl.trace.Semantics;
import org.mlsl.trace.State;
import org.mlsl.trace.Step;
import org.mlsl.trace.Trace;
import org.mlsl.traffic.Rational;

/** A network stepped by hand. The page keeps the steps, and each request takes them anew. */
final class Stepper {
  private static final int MOST_STEPS = 2000;
  private static final int MOST_CHOICES = 20;
  private static final Step.Delay INSTANT = new Step.Delay(Rational.of(1, 1_000_000_000));

  private final Network network;
  private final Semantics semantics;

  Stepper(Network network) {
    this.network = network;
    this.semantics = Semantics.of(network);
  }

  Map<String, Object> after(Request request, ControllerPictureCache pictures) {
    if (request.all("steps").size() > MOST_STEPS) {
      throw new HttpStatusException(422, "a run by hand has at most " + MOST_STEPS + " steps");
    }
    List<Step> steps = request.all("steps").stream().map(Stepper::step).toList();
    State state = semantics.initial();
    for (Step step : steps) {
      Optional<String> obstacle =
          step instanceof Step.Delay delay ? semantics.whyNot(state, delay) : Optional.empty();
      if (obstacle.isPresent()) {
        throw new HttpStatusException(422, obstacle.get());
      }
      state = semantics.take(state, step);
    }
    String focus = request.optional("car").orElse("");
    TracePlayer player =
        new TracePlayer(new Evidence.Run(network, Trace.of(steps, Trace.End.STATE), focus));
    List<Step.Transition> enabled = semantics.transitions(state);
    List<Object> edges = new ArrayList<>();
    for (Instance instance : player.instances()) {
      edges.addAll(edges(state, instance, enabled));
    }
    List<Step.Delay> delays = semantics.delays(state);
    return Map.of(
        "html", player.html(pictures, true),
        "picture", ResponseParts.picture(player.road(state)),
        "partial", player.instances().size() < network.instances().size(),
        "edges", edges,
        "delays", delays.stream().limit(MOST_CHOICES).map(Step.Delay::duration).toList(),
        "timeStops", delays.isEmpty() ? semantics.whyNot(state, INSTANT).orElse("") : "",
        "deadlock", semantics.isDeadlock(state));
  }

  /** The edges out of an instance's location: each way to take one, or why there is none. */
  private List<Map<String, Object>> edges(
      State state, Instance instance, List<Step.Transition> enabled) {
    List<Map<String, Object>> choices = new ArrayList<>();
    List<Edge> edges = instance.controller().edges();
    for (int index = 0; index < edges.size(); index++) {
      if (!edges.get(index).source().equals(state.location(instance.name()).name())) {
        continue;
      }
      Move move = Move.of(instance.name(), index);
      enabled.stream()
          .filter(transition -> transition.moves().get(0).equals(move))
          .limit(MOST_CHOICES)
          .forEach(
              transition ->
                  choices.add(
                      Map.of(
                          "text",
                          TracePlayer.describe(network, transition),
                          "step",
                          code(transition))));
      semantics
          .whyNot(state, move)
          .ifPresent(
              reason ->
                  choices.add(
                      Map.of("text", TracePlayer.describe(network, move), "reason", reason)));
    }
    return choices;
  }

  private static String code(Step.Transition transition) {
    return transition.moves().stream()
        .map(move -> move.instance() + ":" + move.edge())
        .collect(Collectors.joining(" "));
  }

  /** Reads a delay such as {@code 3/2}, or moves such as {@code Lcp(A):0 Observer(A):1}. */
  private static Step step(String code) {
    if (!code.contains(":")) {
      return new Step.Delay(Rational.parse(code.strip()));
    }
    List<Move> moves = new ArrayList<>();
    for (String move : code.split(" ", -1)) {
      if (!move.matches("[^:]+:[0-9]{1,9}")) {
        throw new HttpStatusException(422, "a step is a number, or moves such as Lcp(A):0");
      }
      int colon = move.indexOf(':');
      moves.add(Move.of(move.substring(0, colon), Integer.parseInt(move.substring(colon + 1))));
    }
    return new Step.Transition(moves);
  }
}
