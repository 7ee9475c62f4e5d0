package org.mlsl.picture;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mlsl.explanation.Explanation;
import org.mlsl.scene.Drawing;
import org.mlsl.scene.Label;
import org.mlsl.scene.Style;
import org.mlsl.traffic.Rational;
import org.mlsl.traffic.Snapshot;
import org.mlsl.traffic.View;

/**
 * A snapshot in the manner of the MLSL papers, to scale, with the highest lane on top. Immutable.
 *
 * <pre>{@code RoadPicture.of(Explanation.of(formula, snapshot, view)).svg()}</pre>
 */
public final class RoadPicture implements Picture {
  private final Snapshot snapshot;
  private final @Nullable View view;
  private final @Nullable Explanation explanation;
  private final @Nullable View extent;
  private final int width;

  private RoadPicture(
      Snapshot snapshot,
      @Nullable View view,
      @Nullable Explanation explanation,
      @Nullable View extent,
      int width) {
    this.snapshot = Objects.requireNonNull(snapshot);
    this.view = view;
    this.explanation = explanation;
    this.extent = extent;
    this.width = width;
  }

  /** Returns the picture of a snapshot's lanes and cars. */
  public static RoadPicture of(Snapshot snapshot) {
    return new RoadPicture(snapshot, null, null, null, 0);
  }

  /** Returns the picture of an explanation: its snapshot, its view, and its subviews and cuts. */
  public static RoadPicture of(Explanation explanation) {
    return new RoadPicture(explanation.snapshot(), explanation.view(), explanation, null, 0);
  }

  /** Returns this picture with the frame of a view, whose lanes must be on the road. */
  public RoadPicture withView(View frame) {
    if (frame.highLane() >= snapshot.lanes()) {
      throw new IllegalArgumentException("the road has no lane " + frame.highLane());
    }
    return new RoadPicture(snapshot, frame, explanation, extent, width);
  }

  /**
   * Returns this picture showing only the road between two positions, not all cars and the view.
   */
  public RoadPicture withExtent(Rational from, Rational to) {
    if (from.compareTo(to) >= 0) {
      throw new IllegalArgumentException("a picture cannot go from " + from + " to " + to);
    }
    return new RoadPicture(snapshot, view, explanation, View.of(0, 0, from, to), width);
  }

  /**
   * Returns this picture with a width of 200 pixels or more, not one that suits the cars' sizes.
   */
  public RoadPicture withWidth(int pixels) {
    if (pixels < 200) {
      throw new IllegalArgumentException("a road needs 200 pixels or more, not " + pixels);
    }
    return new RoadPicture(snapshot, view, explanation, extent, pixels);
  }

  @Override
  public String svg() {
    return scene().svg();
  }

  @Override
  public String tikz() {
    return scene().tikz();
  }

  private Drawing scene() {
    CarShapes cars = new CarShapes(snapshot);
    RoadScale scale =
        RoadScale.of(
            snapshot,
            extent == null ? RoadScale.around(snapshot, view) : extent,
            width,
            cars.laneHeight());
    Drawing scene =
        new Drawing(
            "A road. Lanes: " + snapshot.lanes() + ". Cars: " + snapshot.cars().size() + ".");
    scale.describe(scene.data("picture", "road"));
    for (int lane = 0; lane < snapshot.lanes(); lane++) {
      Drawing group = scene.group("").data("lane", lane);
      group.box(
          RoadScale.LEFT,
          scale.top(lane),
          scale.length(),
          scale.laneHeight(),
          0,
          Style.area(Style.WHITE));
      group.text(
          RoadScale.LEFT - 10,
          scale.top(lane) + scale.laneHeight() / 2,
          Drawing.Anchor.END,
          Label.plain("lane " + lane, 12));
    }
    Drawing below = scene.group("");
    for (int lane = -1; lane < snapshot.lanes(); lane++) {
      boolean edge = lane == -1 || lane == snapshot.lanes() - 1;
      scene.line(
          edge ? Style.line(Style.INK, 1.5) : Style.line(Style.GREY, 0.7).with(Style.Dash.DASHED),
          RoadScale.LEFT,
          scale.top(lane),
          scale.right(),
          scale.top(lane));
    }
    cars.draw(scene, scale);
    if (view != null && scale.shows(view.from(), view.to())) {
      frame(scene, scale, view);
    }
    double bottom = scale.top(-1) + 8;
    if (explanation != null) {
      bottom = new Cuts(explanation).draw(below, scene, scale, bottom);
    }
    scale.axis(scene, bottom + 4);
    scene.size(scale.right() + RoadScale.RIGHT, bottom + 32);
    return scene;
  }

  private static void frame(Drawing scene, RoadScale scale, View view) {
    Drawing group = scene.group(view.toString()).data("view", view.owner().orElse(""));
    double left = scale.x(view.from());
    double top = scale.top(view.highLane()) - 3;
    double right = scale.x(view.to());
    double bottom = top + view.width() * scale.laneHeight() + 6;
    Style style = Style.line(Style.ACCENT, 2);
    group.line(style, left - 1, top, right + 1, top);
    group.line(style, left - 1, bottom, right + 1, bottom);
    // The frame stays open where the view goes on beyond the picture.
    for (Rational end : List.of(view.from(), view.to())) {
      if (scale.shows(end, end)) {
        group.line(style, scale.x(end), top, scale.x(end), bottom);
      }
    }
    Label name = Label.plain(view.owner().map(owner -> "view of " + owner).orElse("view"), 12);
    group.text(
        Math.min(left, scale.right() - name.width()),
        RoadScale.TOP - 14,
        Drawing.Anchor.START,
        name);
  }
}
