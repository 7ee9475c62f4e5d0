package org.mlsl.draw;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class HistogramTest {
  @Test
  void eachValueIsInTheRangeThatStartsAtOrBelowIt() {
    String svg = Histogram.of(0.6, 0.7, 0.59, 7.5).withUnfinished(1).svg();
    for (String bar :
        List.of(
            "From 0.4 to below 0.6: 1 run, 20%",
            "From 0.6 to below 0.8: 2 runs, 40%",
            "From 7.4 to below 7.6: 1 run, 20%",
            "Did not end: 1 run, 20%")) {
      assertTrue(svg.contains(bar), bar);
    }
  }

  @Test
  void wholeNumbersGetABarEach() {
    assertArrayEquals(
        new int[] {1, 0, 0, 2}, HistogramBins.of(new double[] {2, -1, 2}, 40).counts());
    assertTrue(Histogram.of(2, -1, 2).svg().contains(">2: 2 runs, 66.7%"));
  }

  @Test
  void noValuesAndBadValues() {
    assertTrue(Histogram.of().withUnfinished(3).svg().contains("Did not end: 3 runs, 100%"));
    assertFalse(Histogram.of().svg().contains("data-runs"));
    assertThrows(IllegalArgumentException.class, () -> Histogram.of(Double.NaN));
  }

  @Test
  void textStaysText() {
    Histogram picture = Histogram.of(1).withTitle("<b>").withAxis("\\input");
    assertTrue(picture.svg().contains("&#60;b&#62;"));
    assertFalse(picture.tikz().contains("\\input"));
  }
}
