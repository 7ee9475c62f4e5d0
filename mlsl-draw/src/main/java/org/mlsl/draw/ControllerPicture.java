package org.mlsl.draw;

import java.util.List;
import org.mlsl.acta.Controller;
import org.mlsl.acta.Edge;
import org.mlsl.acta.Location;
import org.mlsl.picture.Picture;
import org.mlsl.scene.Drawing;
import org.mlsl.scene.Label;
import org.mlsl.scene.Style;

/**
 * A controller as an automaton. Immutable. The layout is worked out once, by {@link #of}, and marks
 * do not move anything, so the pictures of a run's states can replace one another.
 */
public final class ControllerPicture implements Picture {
  private static final int NONE = -1;
  private static final Style PLAIN = Style.line(Style.INK, 1.2);
  private static final Style MARKED = Style.line(Style.ACCENT, 3);

  private final Controller controller;
  private final AutomatonLayout layout;
  private final int current;
  private final int last;

  private ControllerPicture(Controller controller, AutomatonLayout layout, int current, int last) {
    this.controller = controller;
    this.layout = layout;
    this.current = current;
    this.last = last;
  }

  /**
   * Lays out a controller.
   *
   * @throws IllegalArgumentException if it is too large to be laid out within seconds
   */
  public static ControllerPicture of(Controller controller) {
    return new ControllerPicture(controller, AutomatonLayout.of(controller), NONE, NONE);
  }

  /** Returns this picture with one of the controller's locations marked as the current one. */
  public ControllerPicture withCurrentLocation(String name) {
    int index = controller.locations().stream().map(Location::name).toList().indexOf(name);
    if (index < 0) {
      throw new IllegalArgumentException(controller.name() + " has no location " + name);
    }
    return new ControllerPicture(controller, layout, index, last);
  }

  /**
   * Returns this picture with an edge, by its index among the controller's, marked as just taken.
   */
  public ControllerPicture withLastEdge(int index) {
    if (index < 0 || index >= controller.edges().size()) {
      throw new IllegalArgumentException(controller.name() + " has no edge " + index);
    }
    return new ControllerPicture(controller, layout, current, index);
  }

  @Override
  public String svg() {
    return drawing().svg();
  }

  @Override
  public String tikz() {
    return drawing().tikz();
  }

  private Drawing drawing() {
    Drawing drawing = new Drawing("The controller " + controller.name());
    drawing.data("picture", "controller").data("controller", controller.name());
    drawing.size(layout.width(), layout.height());
    for (int i = 0; i < controller.locations().size(); i++) {
      location(drawing, i);
    }
    drawing.arrow(PLAIN, layout.entry().points());
    for (int i = 0; i < controller.edges().size(); i++) {
      edge(drawing, i);
    }
    return drawing;
  }

  private void location(Drawing drawing, int index) {
    Location location = controller.locations().get(index);
    AutomatonLayout.Area area = layout.locations().get(index);
    Drawing group =
        drawing
            .group(location.toString())
            .data("location", location.name())
            .data("marked", index == current);
    group.box(
        area.x(),
        area.y(),
        area.width(),
        area.height(),
        10,
        index == current ? MARKED.filled(Style.HIGHLIGHT) : PLAIN.filled(Style.PALE));
    caption(group, area, Captions.of(location));
  }

  private void edge(Drawing drawing, int index) {
    Edge edge = controller.edges().get(index);
    AutomatonLayout.Route route = layout.edges().get(index);
    Drawing group =
        drawing
            .group(edge.toString())
            .data("edge", index)
            .data("source", edge.source())
            .data("target", edge.target())
            .data("marked", index == last);
    group.arrow(index == last ? MARKED : PLAIN, route.points());
    List<Label> lines = Captions.of(edge);
    if (!lines.isEmpty()) {
      AutomatonLayout.Area area = route.caption();
      // The turn of a loop runs along the top of its caption.
      boolean loop = edge.source().equals(edge.target());
      group.box(
          area.x(),
          area.y() + (loop ? 2 : 0),
          area.width(),
          area.height(),
          0,
          Style.area(index == last ? Style.HIGHLIGHT : Style.WHITE));
      caption(group, area, lines);
    }
  }

  private static void caption(Drawing group, AutomatonLayout.Area area, List<Label> lines) {
    for (int i = 0; i < lines.size(); i++) {
      double offset = (i - (lines.size() - 1) / 2.0) * Captions.LINE;
      group.text(
          area.x() + area.width() / 2,
          area.y() + area.height() / 2 + offset,
          Drawing.Anchor.MIDDLE,
          lines.get(i));
    }
  }
}
