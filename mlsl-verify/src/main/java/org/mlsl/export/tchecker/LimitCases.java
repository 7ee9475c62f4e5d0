package org.mlsl.export.tchecker;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.mlsl.export.common.ArithmeticWriter.CheckedNumber;
import org.mlsl.export.common.ClockCases;
import org.mlsl.export.common.ExportedNetwork;
import org.mlsl.export.common.InexpressibleException;
import org.mlsl.ground.Cell;
import org.mlsl.ground.IntExpression;
import org.mlsl.ground.ValueBounds;
import org.mlsl.ground.VariableBound;
import org.mlsl.zone.Constraint;

/**
 * Splits clock constraints with variables into cases with constants. TChecker accepts a variable
 * there, but then does not extrapolate the clock, and its search may never end.
 */
final class LimitCases {
  /** Where the conjuncts hold, the limits have these values, and mean these constraints. */
  record LimitCase(List<String> conjuncts, List<Long> values, List<Constraint> clocks) {}

  private LimitCases() {}

  /** No case holds where a limit has no value. */
  static List<LimitCase> of(TCheckerFile file, List<VariableBound> bounds) {
    List<CheckedNumber> limits =
        bounds.stream().map(bound -> file.arithmetic.value(bound.limit())).toList();
    if (limits.stream().anyMatch(CheckedNumber::isUndefined)) {
      return List.of();
    }
    List<LimitCase> cases = new ArrayList<>();
    for (List<Long> values : values(bounds, file.exported)) {
      Set<String> conjuncts = new LinkedHashSet<>();
      List<Constraint> clocks = new ArrayList<>();
      for (int i = 0; i < bounds.size(); i++) {
        VariableBound bound = bounds.get(i);
        conjuncts.addAll(limits.get(i).checks());
        if (bound.limit().asConstant().isEmpty()) {
          conjuncts.add(limits.get(i).text() + " == " + values.get(i));
        }
        clocks.addAll(Constraint.of(bound.clock(), bound.relation(), values.get(i)));
      }
      cases.add(new LimitCase(List.copyOf(conjuncts), values, clocks));
    }
    return cases;
  }

  /**
   * Tries all values of the variables if those are few, and else takes the ranges of the limits.
   */
  private static List<List<Long>> values(List<VariableBound> bounds, ExportedNetwork exported) {
    List<Cell> cells = exported.ground.cells();
    List<Integer> read = List.copyOf(VariableBound.reads(bounds));
    List<ValueBounds> ranges =
        read.stream()
            .map(cells::get)
            .map(cell -> new ValueBounds(cell.low(), cell.high(), true))
            .toList();
    // Not every number in the range of a car's lanes stands for lanes.
    if (!areFew(ranges)
        || read.stream().anyMatch(cell -> exported.kind(cell) == ExportedNetwork.Kind.LANES)) {
      return tuples(bounds.stream().map(bound -> ValueBounds.of(bound.limit(), cells)).toList());
    }
    return tuples(ranges).stream()
        .map(
            state ->
                bounds.stream()
                    .map(bound -> bound.limit().value(cell -> state.get(read.indexOf(cell))))
                    .toList())
        .filter(values -> !values.contains(IntExpression.UNDEFINED))
        .distinct()
        .toList();
  }

  private static boolean areFew(List<ValueBounds> ranges) {
    return ranges.stream()
            .mapToDouble(range -> 1.0 + range.high() - range.low())
            .reduce(1, (one, other) -> one * other)
        <= ClockCases.MOST_CASES;
  }

  private static List<List<Long>> tuples(List<ValueBounds> ranges) {
    if (!areFew(ranges)) {
      throw new InexpressibleException(
          "the terms with which clocks are compared make more than "
              + ClockCases.MOST_CASES
              + " cases");
    }
    List<List<Long>> tuples = List.of(List.of());
    for (ValueBounds range : ranges) {
      tuples =
          tuples.stream()
              .flatMap(
                  tuple ->
                      LongStream.rangeClosed(range.low(), range.high())
                          .mapToObj(
                              value -> Stream.concat(tuple.stream(), Stream.of(value)).toList()))
              .toList();
    }
    return tuples;
  }
}
