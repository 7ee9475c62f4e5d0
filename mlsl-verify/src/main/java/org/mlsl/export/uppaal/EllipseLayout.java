package org.mlsl.export.uppaal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Puts the locations of an automaton on an ellipse, and bends its edges apart. */
final class EllipseLayout {
  private static final int LINE = 17;
  private static final int LETTER = 7;
  private static final int GAP = 10;
  private static final int BEND = 80;

  /** A place on the canvas, where y grows downwards. */
  record Point(double x, double y) {
    Point plus(double right, double down) {
      return new Point(x + right, y + down);
    }
  }

  /** A place for labels, which stand beside a point in the direction of {@code away}. */
  record Margin(Point point, Point away) {
    /** Returns the top left corner of each text, when they are set one below the other. */
    List<Point> corners(List<String> texts) {
      long lines = texts.stream().flatMap(String::lines).count();
      int width =
          LETTER * texts.stream().flatMap(String::lines).mapToInt(String::length).max().orElse(0);
      Point corner =
          point.plus(
              away.x() < 0 ? -GAP - width : GAP, away.y() < 0 ? -GAP - (double) LINE * lines : GAP);
      List<Point> corners = new ArrayList<>();
      for (String text : texts) {
        corners.add(corner);
        corner = corner.plus(0, (double) LINE * text.lines().count());
      }
      return corners;
    }
  }

  /** The corners of an edge, and where its labels go. */
  record Route(List<Point> nails, Margin labels) {}

  private final int locations;
  private final Map<List<Integer>, Integer> drawn = new HashMap<>();

  EllipseLayout(int locations) {
    this.locations = locations;
  }

  Point location(int number) {
    double angle = Math.PI + 2 * Math.PI * number / locations;
    double radius = 120 + 45.0 * locations;
    return new Point(1.6 * radius * StrictMath.cos(angle), radius * StrictMath.sin(angle));
  }

  /** Routes one more edge, further out than the earlier ones between the same locations. */
  Route edge(int source, int target) {
    int rank = drawn.merge(List.of(source, target), 1, Integer::sum);
    Point from = location(source);
    Point to = location(target);
    if (source == target) {
      double outwards = from.y() > 1 ? 1 : -1;
      Point top = from.plus(0, outwards * (20 + 1.3 * BEND * rank));
      double half = 10.0 + 15 * rank;
      return new Route(
          List.of(top.plus(-half, 0), top.plus(half, 0)),
          new Margin(top.plus(half, 0), new Point(1, -outwards)));
    }
    double right = to.x() - from.x();
    double down = to.y() - from.y();
    double scale = BEND * (1.5 * rank - 0.8) / StrictMath.hypot(right, down);
    Point nail = from.plus(right / 2 + down * scale, down / 2 - right * scale);
    return new Route(List.of(nail), new Margin(nail, new Point(down, -right)));
  }
}
