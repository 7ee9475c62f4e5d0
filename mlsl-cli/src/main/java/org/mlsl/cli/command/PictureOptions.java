package org.mlsl.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mlsl.acta.Network;
import org.mlsl.cli.terminal.Terminal;
import org.mlsl.draw.Timeline;
import org.mlsl.picture.Picture;
import org.mlsl.picture.RoadPicture;
import org.mlsl.syntax.Tokens;
import org.mlsl.trace.Semantics;
import org.mlsl.trace.Trace;
import org.mlsl.traffic.Rational;
import picocli.CommandLine.Option;

/** The options of {@code mlsl draw} that choose a part of a picture. */
final class PictureOptions {
  @Option(names = "--extent", paramLabel = "R..T", description = "Show this part of a road.")
  @Nullable String extent;

  @Option(names = "--width", paramLabel = "PIXELS", description = "Make a road this wide.")
  @Nullable Integer width;

  @Option(
      names = "--states",
      paramLabel = "I..J",
      description = "Show these states of a trace (default: 0..199).")
  @Nullable String states;

  @Option(
      names = "--cars",
      paramLabel = "CAR",
      split = ",",
      description = "Show these cars of a trace.")
  List<String> cars = new ArrayList<>();

  @Option(
      names = "--state",
      paramLabel = "I",
      description = "Draw the road in this state of a trace, not the timeline.")
  @Nullable Integer state;

  Picture road(RoadPicture road) {
    refuse(state != null, "--state", "a trace");
    return framed(road);
  }

  Picture trace(Network network, Trace trace) {
    if (state != null) {
      if (state < 0 || state > trace.steps().size()) {
        throw Terminal.mistake(
            "the trace has states 0.." + trace.steps().size() + ", not " + state);
      }
      return framed(RoadPicture.of(Semantics.of(network).replay(trace).get(state).snapshot()));
    }
    refuseRoadOptions();
    Timeline all = Timeline.of(network, trace);
    Timeline rows = cars.isEmpty() ? all : checked(() -> all.withCars(cars));
    if (states == null) {
      return rows;
    }
    List<Rational> ends = range("--states", states);
    return checked(
        () ->
            rows.withStates(
                Tokens.wholeNumber(ends.get(0), "a state"),
                Tokens.wholeNumber(ends.get(1), "a state")));
  }

  Picture whole(Picture picture) {
    refuseRoadOptions();
    refuse(
        states != null || !cars.isEmpty() || state != null,
        "each of --states, --cars and --state",
        "a trace");
    return picture;
  }

  private Picture framed(RoadPicture road) {
    refuse(states != null || !cars.isEmpty(), "each of --states and --cars", "a timeline");
    Integer pixels = width;
    RoadPicture sized = pixels == null ? road : checked(() -> road.withWidth(pixels));
    if (extent == null) {
      return sized;
    }
    List<Rational> ends = range("--extent", extent);
    return checked(() -> sized.withExtent(ends.get(0), ends.get(1)));
  }

  private void refuseRoadOptions() {
    refuse(extent != null || width != null, "each of --extent and --width", "a road");
  }

  private static void refuse(boolean given, String option, String picture) {
    if (given) {
      throw Terminal.mistake(option + " applies only to the picture of " + picture);
    }
  }

  private static List<Rational> range(String option, String text) {
    String[] ends = text.split("\\.\\.", -1);
    if (ends.length != 2) {
      throw Terminal.mistake(option + " takes a range such as 0..20, not '" + text + "'");
    }
    return checked(() -> List.of(Rational.parse(ends[0]), Rational.parse(ends[1])));
  }

  /** Reports a library's refusal of an option's value as the user's mistake. */
  static <T> T checked(Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw Terminal.mistake(String.valueOf(e.getMessage()));
    }
  }
}
