package org.mlsl.scene;

import static org.mlsl.scene.Drawing.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Writes TikZ that needs no library, and no font beyond LaTeX's own. */
final class TikzWriter {
  private static final double POINTS_PER_PIXEL = 0.6;

  /** TeX's lengths end near 16383 pt. */
  private static final double LONGEST = 12000;

  /** The letters beyond ASCII that LaTeX sets with any font encoding. */
  private static final String ACCENTED =
      "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿßÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝ";

  private final StringBuilder out = new StringBuilder();
  private final double unit;

  private TikzWriter(double unit) {
    this.unit = unit;
  }

  static String write(Shape.Group root, double width, double height) {
    TikzWriter writer =
        new TikzWriter(Math.min(POINTS_PER_PIXEL, LONGEST / Math.max(width, height)));
    writer
        .out
        .append(
            "\\begin{tikzpicture}[x=1pt, y=-1pt, inner sep=0pt]\n\\useasboundingbox (0,0) rectangle ")
        .append(writer.point(width, height))
        .append(";\n");
    writer.shape(root);
    return writer.out.append("\\end{tikzpicture}\n").toString();
  }

  private void shape(Shape shape) {
    if (shape instanceof Shape.Group group) {
      group.shapes().forEach(this::shape);
    } else if (shape instanceof Shape.Box box) {
      path(
          box.style(),
          box.radius(),
          point(box.x(), box.y())
              + " rectangle "
              + point(box.x() + box.width(), box.y() + box.height()));
    } else if (shape instanceof Shape.Line line) {
      path(
          line.style(),
          0,
          line.points().stream()
              .map(p -> point(p.x(), p.y()))
              .collect(Collectors.joining(" -- ", "", line.closed() ? " -- cycle" : "")));
    } else if (shape instanceof Shape.Text text) {
      Label label = text.label();
      String anchor =
          switch (text.anchor()) {
            case START -> "base west";
            case MIDDLE -> "base";
            case END -> "base east";
          };
      out.append("\\node[anchor=")
          .append(anchor)
          .append(", scale=")
          .append(number(label.size() * unit / 10))
          .append("] at ")
          .append(point(text.x(), text.y() + 0.35 * label.size()))
          .append(" {\\fontsize{10}{12}\\selectfont")
          .append(content(label))
          .append("};\n");
    }
  }

  private void path(Style style, double radius, String route) {
    List<String> options = new ArrayList<>();
    if (style.fill() != Style.NONE) {
      options.add("fill=" + colour(style.fill()));
    }
    if (style.stroke() != Style.NONE) {
      options.add(
          "draw=" + colour(style.stroke()) + ", line width=" + number(style.width() * unit) + "pt");
    }
    if (style.dash() != Style.Dash.SOLID) {
      options.add(style.dash() == Style.Dash.DOTTED ? "densely dotted" : "dashed");
    }
    if (radius > 0) {
      options.add("rounded corners=" + number(radius * unit) + "pt");
    }
    out.append("\\path[")
        .append(String.join(", ", options))
        .append("] ")
        .append(route)
        .append(";\n");
  }

  private String point(double x, double y) {
    return "(" + number(x * unit) + "," + number(y * unit) + ")";
  }

  private static String colour(int rgb) {
    return "{rgb,255:red,"
        + (rgb >> 16)
        + ";green,"
        + ((rgb >> 8) & 255)
        + ";blue,"
        + (rgb & 255)
        + "}";
  }

  private static String content(Label label) {
    if (label.math() != null) {
      return "$" + label.math() + "$";
    }
    String font =
        switch (label.font()) {
          case PLAIN -> "\\sffamily ";
          case BOLD -> "\\sffamily\\bfseries ";
          case CODE -> "\\ttfamily ";
        };
    return font
        + label.text().codePoints().mapToObj(TikzWriter::escape).collect(Collectors.joining());
  }

  private static String escape(int c) {
    if ("\\{}$&#^_%~<>|\"`".indexOf(c) >= 0) {
      // Only the typewriter face has all of ASCII in its place.
      return "{\\ttfamily\\mdseries\\char" + c + "}";
    } else if (c == '-') {
      return "-{}";
    } else if ((c >= ' ' && c <= '~') || ACCENTED.indexOf(c) >= 0) {
      return Character.toString(c);
    }
    return String.format(Locale.ROOT, "[U+%04X]", c);
  }
}
