package org.mlsl.draw;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import org.mlsl.picture.Picture;
import org.mlsl.scene.Drawing;
import org.mlsl.scene.Label;
import org.mlsl.scene.Style;

/**
 * The distribution of waiting times, or of other numbers, with one bar for each range of values.
 * Waits that had not ended when their run did get a bar of their own. Immutable.
 *
 * <pre>{@code
 * String svg = Histogram.of(estimate.observations()).withUnfinished(estimate.runsWithoutEvent()).svg();
 * }</pre>
 */
public final class Histogram implements Picture {
  private static final int MOST_BARS = 40;
  private static final double LEFT = 58;
  private static final double TOP = 34;
  private static final double WIDTH = 480;
  private static final double HEIGHT = 180;
  private static final double BASE = TOP + HEIGHT;
  private static final double APART = 56;

  private final double[] values;
  private final int unfinished;
  private final String title;
  private final String axis;

  private Histogram(double[] values, int unfinished, String title, String axis) {
    this.values = values;
    this.unfinished = unfinished;
    this.title = title;
    this.axis = axis;
  }

  /**
   * Returns the histogram of one value for each run.
   *
   * @throws IllegalArgumentException unless all values are within ±10^15
   */
  public static Histogram of(double... values) {
    for (double value : values) {
      if (!(Math.abs(value) <= 1e15)) {
        throw new IllegalArgumentException("a histogram cannot show " + value);
      }
    }
    return new Histogram(values.clone(), 0, "Waiting times", "time");
  }

  /** Returns this histogram with so many further runs, in which the wait did not end. */
  public Histogram withUnfinished(int runs) {
    if (runs < 0) {
      throw new IllegalArgumentException("a number of runs is at least 0, not " + runs);
    }
    return new Histogram(values, runs, title, axis);
  }

  /** Returns this histogram under another title. */
  public Histogram withTitle(String text) {
    return new Histogram(values, unfinished, Objects.requireNonNull(text), axis);
  }

  /** Returns this histogram with another name for its values than "time". */
  public Histogram withAxis(String name) {
    return new Histogram(values, unfinished, title, Objects.requireNonNull(name));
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
    Drawing drawing = new Drawing("A histogram. " + title).data("picture", "histogram");
    HistogramBins bins = HistogramBins.of(values, MOST_BARS);
    long runs = (long) values.length + unfinished;
    double highest = percent(Math.max(unfinished, Arrays.stream(bins.counts()).max().orElse(0)));
    double step = HistogramBins.roundStep(Math.max(highest, 1) / 5).doubleValue();
    int lines = Math.max(1, (int) Math.ceil(highest / step));
    double right = LEFT + WIDTH + (unfinished > 0 ? APART : 0);
    for (int line = 0; line <= lines; line++) {
      double y = BASE - HEIGHT * line / lines;
      drawing.line(Style.line(line == 0 ? Style.INK : Style.PALE, 1), LEFT, y, right, y);
      drawing.text(LEFT - 6, y, Drawing.Anchor.END, Label.plain(brief(line * step) + "%", 11));
    }
    double scale = HEIGHT / (lines * step);
    bars(drawing, bins, scale);
    if (unfinished > 0) {
      bar(
          drawing.group("Did not end: " + share(unfinished)).data("unfinished", unfinished),
          right - 24,
          18,
          percent(unfinished) * scale,
          Style.GREY);
      drawing.text(right - 15, BASE + 14, Drawing.Anchor.MIDDLE, Label.plain("no end", 11));
    }
    Label heading = Label.bold(title, 13);
    drawing.text(8, 14, Drawing.Anchor.START, heading);
    drawing.text(
        LEFT + WIDTH / 2,
        BASE + 34,
        Drawing.Anchor.MIDDLE,
        Label.plain(String.format(Locale.ROOT, "%s (share of %,d runs)", axis, runs), 11));
    drawing.size(Math.max(right + 30, heading.width() + 16), BASE + 48);
    return drawing;
  }

  private void bars(Drawing drawing, HistogramBins bins, double scale) {
    int count = bins.counts().length;
    double width = WIDTH / count;
    double widestLabel =
        Math.max(
            Label.plain(bins.edge(0), 11).width(), Label.plain(bins.edge(count - 1), 11).width());
    int every = HistogramBins.roundStep(Math.max(1, (widestLabel + 22) / width)).intValue();
    for (int bin = 0; bin < count; bin++) {
      int runs = bins.counts()[bin];
      if (runs > 0) {
        String range =
            bins.single()
                ? bins.edge(bin)
                : "From " + bins.edge(bin) + " to below " + bins.edge(bin + 1);
        bar(
            drawing.group(range + ": " + share(runs)).data("runs", runs),
            LEFT + bin * width + 0.5,
            width - 1,
            percent(runs) * scale,
            Style.ACCENT);
      }
    }
    for (int bin = 0; bin < count + (bins.single() ? 0 : 1); bin++) {
      if ((bins.first() + bin) % every == 0) {
        double x = LEFT + (bin + (bins.single() ? 0.5 : 0)) * width;
        drawing.line(Style.line(Style.INK, 1), x, BASE, x, BASE + 4);
        drawing.text(x, BASE + 14, Drawing.Anchor.MIDDLE, Label.plain(bins.edge(bin), 11));
      }
    }
  }

  private static void bar(Drawing drawing, double x, double width, double height, int colour) {
    // The rare long waits matter most, so no bar is too low to see.
    double shown = Math.max(1.5, height);
    drawing.box(x, BASE - shown, width, shown, 0, Style.area(colour));
  }

  private double percent(int runs) {
    return 100.0 * runs / Math.max(1, (long) values.length + unfinished);
  }

  private String share(int runs) {
    return String.format(
        Locale.ROOT, "%,d %s, %s%%", runs, runs == 1 ? "run" : "runs", brief(percent(runs)));
  }

  private static String brief(double number) {
    return BigDecimal.valueOf(number)
        .round(new MathContext(3))
        .stripTrailingZeros()
        .toPlainString();
  }
}
