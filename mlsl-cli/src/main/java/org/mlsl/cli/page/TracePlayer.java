package org.mlsl.cli.page;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mlsl.acta.Controller;
import org.mlsl.acta.Edge;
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
  private final List<String> cars;
  private final List<Instance> instances;

  /** Texts, lines of SVG and roads recur from state to state, so each is sent once. */
  private final Map<String, Integer> texts = new LinkedHashMap<>();

  private final Map<List<Integer>, Integer> roads = new LinkedHashMap<>();

  public TracePlayer(Evidence.Run run) {
    network = run.network();
    trace = run.trace();
    states = Semantics.of(network).replay(trace);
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
    List<Controller> controllers = instances.stream().map(Instance::controller).distinct().toList();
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
                                "car", instance.car().orElse(""),
                                "diagram", controllers.indexOf(instance.controller())))
                    .toList()));
    html.open("div", "class", "diagrams");
    controllers.forEach(controller -> html.add(pictures.figure(controller)));
    html.close();
    if (cars.size() < network.snapshot().cars().size()
        || instances.size() < network.instances().size()) {
      html.element(
          "p",
          "Shown are "
              + cars.size()
              + " of "
              + network.snapshot().cars().size()
              + " cars and "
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
    List<Integer> lines = road(state).svg().lines().map(this::text).toList();
    return Map.of(
        "state", index,
        "skipped", skipped,
        "time", state.time(),
        "step", text(index == 0 ? "start" : describe(network, trace.steps().get(index - 1))),
        "moves",
            shownMoves(index - 1).stream().map(move -> List.of(place(move), move.edge())).toList(),
        "road", number(roads, lines),
        "locations",
            instances.stream()
                .map(instance -> text(state.location(instance.name()).name()))
                .toList(),
        "values", instances.stream().map(instance -> text(values(state, instance))).toList(),
        "globals", text(values(state, "", network.variables().stream().map(IntVariable::name))));
  }

  private int text(String text) {
    return number(texts, text);
  }

  private static <T> int number(Map<T, Integer> known, T item) {
    int next = known.size();
    return known.computeIfAbsent(item, added -> next);
  }

  private static String values(State state, Instance instance) {
    Controller controller = instance.controller();
    return values(
        state,
        instance.name() + ".",
        Stream.concat(
            controller.clocks().stream(), controller.variables().stream().map(IntVariable::name)));
  }

  private static String values(State state, String prefix, Stream<String> names) {
    return names
        .map(name -> name + " = " + state.value(prefix + name))
        .collect(Collectors.joining(", "));
  }

  /** Returns a line for a delay, or one for each of the first moves of a transition. */
  public static String describe(Network network, Step step) {
    if (step instanceof Step.Delay delay) {
      return "time passes by " + delay.duration();
    }
    List<Move> moves = ((Step.Transition) step).moves();
    StringJoiner text = new StringJoiner("\n");
    moves.stream().limit(4).forEach(move -> text.add(describe(network, move)));
    return text + (moves.size() > 4 ? "\nand " + (moves.size() - 4) + " more receivers" : "");
  }

  public static String describe(Network network, Move move) {
    Edge edge = network.instance(move.instance()).controller().edges().get(move.edge());
    return move.instance()
        + " "
        + edge.source()
        + " → "
        + edge.target()
        + (edge.actions().isEmpty()
            ? ""
            : edge.actions().stream()
                .map(Object::toString)
                .collect(Collectors.joining(", ", ": ", "")));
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
