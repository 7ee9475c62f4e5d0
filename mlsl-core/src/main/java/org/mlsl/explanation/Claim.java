package org.mlsl.explanation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.mlsl.evaluation.Valuation;
import org.mlsl.formula.Formula;
import org.mlsl.formula.Term;
import org.mlsl.road.Cars;
import org.mlsl.spatial.Program;
import org.mlsl.spatial.Region;
import org.mlsl.syntax.Subformulas;
import org.mlsl.traffic.Car;
import org.mlsl.traffic.Rational;
import org.mlsl.traffic.Snapshot;
import org.mlsl.traffic.View;

/**
 * A subformula in a subview: what one node of an explanation speaks of.
 *
 * @param chosen the cars that the binders above have chosen, outermost first
 * @param programs the compiled subformulas by path, which all claims of an explanation share
 */
record Claim(
    Snapshot snapshot,
    Formula formula,
    List<Integer> path,
    View view,
    Valuation valuation,
    Map<String, String> chosen,
    Map<List<Integer>, Program> programs) {
  static Claim root(Formula formula, Snapshot snapshot, View view, Valuation valuation) {
    return new Claim(
        snapshot, formula, List.of(), view, valuation, Map.of(), new ConcurrentHashMap<>());
  }

  Claim part(int index) {
    List<Integer> longer = new ArrayList<>(path);
    longer.add(index);
    return new Claim(
        snapshot,
        Subformulas.of(formula).get(index),
        List.copyOf(longer),
        view,
        valuation,
        chosen,
        programs);
  }

  Claim in(View other) {
    return new Claim(snapshot, formula, path, other, valuation, chosen, programs);
  }

  Claim with(Term.Variable variable, String car) {
    Map<String, String> more = new LinkedHashMap<>(chosen);
    more.put(variable.name(), car);
    return new Claim(
        snapshot, formula, path, view, valuation.withCar(variable.name(), car), more, programs);
  }

  boolean holds() {
    return program().holds(snapshot, view, valuation);
  }

  /** A subview in which the formula has the given truth. */
  Optional<View> example(boolean truth) {
    return (truth ? region() : Program.of(formula.not()).region(snapshot, view, valuation))
        .example();
  }

  Region region() {
    return program().region(snapshot, view, valuation);
  }

  private Program program() {
    return programs.computeIfAbsent(path, key -> Program.of(formula));
  }

  Car car(Term.Variable variable) {
    return snapshot.car(
        variable.equals(Term.ego())
            ? view.owner().orElseThrow()
            : valuation.car(variable.name()).orElse(variable.name()));
  }

  /** Where a car ends, as the view's owner perceives it. */
  Rational end(Car car) {
    Rational length =
        view.owner().isEmpty()
            ? Cars.length(car)
            : snapshot.sensors().perceivedLength(snapshot.car(view.owner().get()), car, snapshot);
    return car.position().plus(length);
  }

  /** The cars over which a quantifier ranges. */
  List<Car> cars() {
    Program present =
        Program.of(Formula.exists("c", new Term.Variable("c").eq(new Term.Variable("d"))));
    return snapshot.cars().stream()
        .filter(car -> present.holds(snapshot, view, Valuation.empty().withCar("d", car.name())))
        .toList();
  }
}
