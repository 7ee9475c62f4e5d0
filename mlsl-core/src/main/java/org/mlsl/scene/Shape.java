package org.mlsl.scene;

import java.util.List;
import java.util.Map;

/** A part of a scene. Coordinates are pixels, with y growing downwards. */
sealed interface Shape {
  record Box(double x, double y, double width, double height, double radius, Style style)
      implements Shape {}

  record Line(List<Drawing.Point> points, boolean closed, Style style) implements Shape {}

  /** Text whose middle is at height y. */
  record Text(double x, double y, Drawing.Anchor anchor, Label label) implements Shape {}

  /** Shapes that belong together, with a tooltip and data for a page. */
  record Group(String title, Map<String, String> data, List<Shape> shapes) implements Shape {}
}
