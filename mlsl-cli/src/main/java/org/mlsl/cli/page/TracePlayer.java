package org.mlsl.cli.page;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mlsl.acta.Controller;
import org.mlsl.acta.Instance;
import org.mlsl.acta.IntVariable;
import org.mlsl.acta.Network;
import org.mlsl.draw.Timeline;
import org.mlsl.picture.RoadPicture;
import org.mlsl.trace.Move;
import org.mlsl.trace.Semantics;
import org.mlsl.trace.State;
import org.mlsl.trace.Step;
import org.mlsl.trace.Trace;
import org.mlsl.traffic.Car;
import org.mlsl.traffic.Snapshot;

/** A trace with all that player.js needs to show its states. Of a long one it takes a part. */
public final class TracePlayer {
  /** So many states are kept at the start, at the end, and on each side of the loop's start. */
  private static final int STRETCH = 125;

  private static final int MOST_INSTANCES = 40;
  private static final int MOST_TIMELINE_STATES = 200;
  private static final int ROAD_WIDTH = 520;

  private final Network network;
  private final Trace trace;
  private final List<State> states;
  private final StepText stepText;
  private final List<String> cars;
  private final List<Instance> instances;

  /** Texts, lines of SVG and roads recur from state to state, so each is sent once. */
  private final Map<String, Integer> texts = new LinkedHashMap<>();

  private final Map<List<Integer>, Integer> roads = new LinkedHashMap<>();

  public TracePlayer(Evidence.Run run) {
    network = run.network();
    trace = run.trace();
    Semantics semantics = Semantics.of(network);
    states = semantics.replay(trace);
    stepText = new StepText(network, semantics);
    List<String> followed = RoadExcerpt.followed(run).stream().map(Car::name).toList();
    cars = followed;
    instances =
        network.instances().stream()
            .filter(instance -> instance.car().map(followed::contains).orElse(true))
            .limit(MOST_INSTANCES)
            .toList();
  }

  public State last() {
    return states.get(states.size() - 1);
  }

  /** Returns the instances that are shown. */
  public List<Instance> instances() {
    return instances;
  }

  public Timeline timeline() {
    return Timeline.of(network, trace).withCars(cars);
  }

  public RoadPicture road(State state) {
    Snapshot all = state.snapshot();
    RoadPicture road = RoadPicture.of(all.withCars(cars.stream().map(all::car).toList()));
    return road.withWidth(ROAD_WIDTH);
  }

  /**
   * Returns the player, which has controls and a timeline unless the trace is being made by hand.
   */
  public Html html(ControllerPictureCache pictures, boolean byHand) {
    Map<List<?>, Controller> controllers = new LinkedHashMap<>();
    instances.forEach(
        instance -> controllers.putIfAbsent(diagram(instance), instance.controller()));
    List<List<?>> diagrams = List.copyOf(controllers.keySet());
    List<Integer> kept = kept();
    List<Object> frames = new ArrayList<>();
    for (int i = 0; i < kept.size(); i++) {
      frames.add(frame(kept.get(i), i == 0 ? 0 : kept.get(i) - kept.get(i - 1) - 1));
    }
    Html html = new Html().open("div", "class", byHand ? "player by-hand" : "player");
    html.data(
        Map.of(
            "frames", frames,
            "texts", texts.keySet(),
            "roads", roads.keySet(),
            "loop", kept.indexOf(trace.loop().orElse(-1)),
            "ending", ending(),
            "instances",
                instances.stream()
                    .map(
                        instance ->
                            Map.of(
                                "name", instance.name(),
                                "token", token(instance),
                                "diagram", diagrams.indexOf(diagram(instance))))
                    .toList()));
    html.open("div", "class", "diagrams");
    controllers.values().forEach(controller -> html.add(pictures.figure(controller)));
    html.close();
    if (cars.size() < network.snapshot().cars().size()
        || instances.size() < network.instances().size()) {
      html.element(
          "p",
          "Shown are "
              + (cars.isEmpty()
                  ? ""
                  : cars.size() + " of " + network.snapshot().cars().size() + " cars and ")
              + instances.size()
              + " of "
              + network.instances().size()
              + " instances.",
          "class",
          "remark");
    }
    if (!byHand && states.size() <= MOST_TIMELINE_STATES) {
      html.open("details", "class", "timeline")
          .element("summary", "Timeline")
          .picture(timeline())
          .close();
    }
    return html.close();
  }

  private List<Integer> kept() {
    int loop = trace.loop().orElse(0);
    List<Integer> relevant =
        IntStream.range(0, states.size())
            .filter(
                state ->
                    state == 0 || state == loop || state == states.size() - 1 || matters(state - 1))
            .boxed()
            .toList();
    int turn = relevant.indexOf(loop);
    return IntStream.range(0, relevant.size())
        .filter(i -> i < STRETCH || i >= relevant.size() - STRETCH || Math.abs(i - turn) < STRETCH)
        .mapToObj(relevant::get)
        .toList();
  }

  /** A transition matters if a shown instance is in it, and a delay if what follows it does. */
  private boolean matters(int step) {
    if (trace.steps().get(step) instanceof Step.Delay) {
      return instances.size() == network.instances().size() || !shownMoves(step + 1).isEmpty();
    }
    return !shownMoves(step).isEmpty();
  }

  private List<Move> shownMoves(int step) {
    return step < 0 || trace.steps().get(step) instanceof Step.Delay
        ? List.of()
        : ((Step.Transition) trace.steps().get(step))
            .moves().stream().filter(move -> place(move) >= 0).toList();
  }

  private int place(Move move) {
    return instances.stream().map(Instance::name).toList().indexOf(move.instance());
  }

  private Map<String, Object> frame(int index, int skipped) {
    State state = states.get(index);
    List<Integer> lines =
        cars.isEmpty() ? List.of() : road(state).svg().lines().map(this::text).toList();
    return Map.of(
        "state", index,
        "skipped", skipped,
        "time", state.time(),
        "step",
            text(
                index == 0
                    ? "start"
                    : stepText.of(states.get(index - 1), trace.steps().get(index - 1))),
        "moves",
            shownMoves(index - 1).stream().map(move -> List.of(place(move), move.edge())).toList(),
        "road", number(roads, lines),
        "locations",
            instances.stream()
                .map(instance -> text(state.location(instance.name()).name()))
                .toList(),
        "values", instances.stream().map(instance -> text(values(state, instance))).toList(),
        "globals",
            text(
                values(
                    state,
                    "",
                    Stream.concat(
                        network.clocks().stream(),
                        network.variables().stream().map(IntVariable::name)))));
  }

  private int text(String text) {
    return number(texts, text);
  }

  private static <T> int number(Map<T, Integer> known, T item) {
    int next = known.size();
    return known.computeIfAbsent(item, added -> next);
  }

  private String values(State state, Instance instance) {
    Controller controller = instance.controller();
    return values(
        state,
        instance.name() + ".",
        Stream.of(
                controller.parameters().keySet().stream().filter(name -> varies(controller, name)),
                controller.clocks().stream(),
                controller.variables().stream().map(IntVariable::name))
            .flatMap(Function.identity()));
  }

  /** Instances share a picture, so the table has the parameters in which they differ. */
  private boolean varies(Controller controller, String parameter) {
    return instances.stream()
        .map(Instance::controller)
        .anyMatch(
            other ->
                other.name().equals(controller.name())
                    && !Objects.equals(
                        other.parameters().get(parameter), controller.parameters().get(parameter)));
  }

  private static String values(State state, String prefix, Stream<String> names) {
    return names
        .map(name -> name + " = " + state.describe(prefix + name))
        .collect(Collectors.joining(", "));
  }

  /** What the picture of an instance's controller depends on, which parameters are no part of. */
  private static List<?> diagram(Instance instance) {
    Controller controller = instance.controller();
    return List.of(
        controller.name(), controller.initial(), controller.locations(), controller.edges());
  }

  /** An instance's token has the name that it was given, or else its car's. */
  private static String token(Instance instance) {
    String car = instance.car().orElse("");
    String usual = instance.controller().name() + (car.isEmpty() ? "" : "(" + car + ")");
    return instance.name().equals(usual) ? car : instance.name();
  }

  private String ending() {
    return switch (trace.end()) {
      case STATE -> "The trace ends in this state.";
      case DEADLOCK -> "Deadlock: no step is possible, now or later.";
      case WAIT -> "From here the run waits for ever.";
      case LOOP ->
          "The loop from state "
              + trace.loop().orElseThrow()
              + " repeats for ever, and takes "
              + (trace.loopDuration().signum() == 0
                  ? "no time."
                  : "time " + trace.loopDuration() + " in this round.");
    };
  }
}
