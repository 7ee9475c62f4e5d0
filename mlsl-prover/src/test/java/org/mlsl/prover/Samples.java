package org.mlsl.prover;

import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.mlsl.formula.Formula;
import org.mlsl.model.Model;
import org.mlsl.prover.refutation.Refutation;
import org.mlsl.query.Query;
import org.mlsl.query.Verdict;
import org.mlsl.traffic.Car;
import org.mlsl.traffic.Rational;
import org.mlsl.traffic.Snapshot;
import org.mlsl.traffic.View;
import org.mlsl.verify.ModelChecker;

/** Random formulas, traffic and controllers. */
final class Samples {
  private static final List<String> GUARDS =
      List.of(
          "true",
          "!conflict",
          "!conflict",
          "!taken",
          "!taken",
          "conflict",
          "lock = 0",
          "x >= 2",
          "x < 1",
          "!<busy over re(ego)> & !<re(ego) over busy>",
          "<cl(ego) ; free>",
          "N < 2",
          "forall c: c = ego | [!(cl(ego) & (cl(c) | re(c)) & len > 1)]",
          "exists c: c != ego & !pc(c)",
          "forall c: c = ego");
  private static final List<String> SYNCS =
      List.of("", "", "", "", " send all", " send hand", " send claiming[ego]");

  private static final List<String> CONJECTURES =
      List.of(
          "P -> <P>",
          "[P] -> P",
          "(P ; Q) -> <Q>",
          "(P over Q) -> <P>",
          "P & re(c) -> exists e: re(e) & P",
          "<P> -> P",
          "(P ; Q) -> (Q ; P)",
          "P -> @c P",
          "P -> Q");

  private final Random random;

  Samples(long seed) {
    random = new Random(seed);
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Returns the free names of a formula, which in half of the cases needs no owner. */
  List<String> names() {
    return pick(List.of(List.of("ego", "c"), List.of("c")));
  }

  Formula formula(List<String> names, int depth) {
    return Formula.parse(formula(depth, names));
  }

  /** Returns an instance of a law, or of a claim that holds only for some parts. */
  Formula conjecture(List<String> names) {
    String one = "(" + formula(1, names) + ")";
    String other = "(" + formula(random.nextInt(2), names) + ")";
    return Formula.parse(pick(CONJECTURES).replace("P", one).replace("Q", other));
  }

  /** Returns that a view shows what c or d sees. Of two cars, only one without an owner may not. */
  Formula perceptionClaim() {
    List<String> atoms = List.of("re(X)", "re(X)", "cl(X)", "<re(X)>", "!re(X)");
    String seen =
        pick(atoms).replace("X", "c")
            + pick(List.of(" & ", " & ", " | ", " ; ", " over "))
            + pick(atoms).replace("X", "d");
    return Formula.parse("c = d | ((P) <-> @c (P)) | ((P) <-> @d (P))".replace("P", seen));
  }

  private String formula(int depth, List<String> cars) {
    if (depth == 0) {
      String relation = pick(List.of(" < ", " <= ", " = ", " != ", " > "));
      return pick(
          List.of(
              "free",
              "!free",
              "true",
              "re(" + pick(cars) + ")",
              "re(" + pick(cars) + ")",
              "cl(" + pick(cars) + ")",
              pick(cars) + " != " + pick(cars),
              "len" + relation + pick(List.of("0", "1", "2.5")),
              "width" + relation + pick(List.of("0", "1", "2", "N"))));
    }
    Supplier<String> part = () -> "(" + formula(depth - 1, cars) + ")";
    return switch (random.nextInt(8)) {
      case 0 -> "!" + part.get();
      case 1 ->
          pick(List.of("exists", "forall"))
              + " d: "
              + formula(depth - 1, Stream.concat(cars.stream(), Stream.of("d", "d")).toList());
      case 2 -> random.nextBoolean() ? "<" + part.get() + ">" : "[" + part.get() + "]";
      case 3 -> "@" + pick(cars) + " " + part.get();
      default ->
          part.get()
              + pick(List.of(" & ", " | ", " -> ", " <-> ", " ; ", " ; ", " over "))
              + part.get();
    };
  }

  /** Returns cars named C0, C1 and so on, with claims and second lanes unless they are starting. */
  Snapshot snapshot(int count, boolean starting) {
    int lanes = (starting ? 2 : 1) + random.nextInt(3);
    List<Car> cars = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Car car =
          Car.of("C" + i, random.nextInt(5), 1 + random.nextInt(3), random.nextInt(lanes))
              .withBraking(Rational.of(random.nextInt(3), 2));
      int side = car.lane() + random.nextInt(3) - 1;
      if (!starting && side != car.lane() && side >= 0 && side < lanes) {
        car = random.nextBoolean() ? car.claim(side) : car.claim(side).reserve();
      }
      cars.add(car);
    }
    return Snapshot.of(lanes, cars);
  }

  /** Returns a view that has an owner if the formula needs one, and else seldom. */
  View view(Snapshot snapshot, Formula formula) {
    int low = random.nextInt(snapshot.lanes());
    int width = random.nextBoolean() ? 1 : random.nextInt(snapshot.lanes() - low + 1);
    Rational from = Rational.of(random.nextInt(12), 2);
    View view = View.of(low, low + width - 1, from, from.plus(Rational.of(random.nextInt(9), 2)));
    return formula.freeVariables().contains("ego") || random.nextInt(3) == 0
        ? view.ownedBy(pick(snapshot.cars()).name())
        : view;
  }

  /** Returns a model whose one task is to prove a property of a lane changer. */
  Model laneChanger() {
    String claimGuard = pick(List.of("true", "true", pick(GUARDS)));
    String lock = pick(List.of("", ", lock := 1"));
    return Model.parse(
        String.join(
            "\n",
            "use lane_change horizon 4",
            "sensors " + pick(List.of("perfect", "perfect", "perfect", "regular")),
            "invariants " + pick(List.of("reactive", "blocking")),
            "def taken = exists c: c != ego & <cl(ego) & re(c)>",
            "def busy = !free & width = 1 & len > 0",
            "int lock in 0..1 = 0 chan hand broadcast chan all",
            "controller C { clock x lane n = start lane l = start",
            "initial location q0 location q1",
            pick(List.of("", "", "urgent", "committed"))
                + " location q2 invariant "
                + pick(List.of("true", "x <= 1", "!taken", "!conflict")),
            "location q3",
            edge("q0 -> q1", "n < N & (" + claimGuard + ")", "claim(n + 1), l := n + 1" + lock),
            edge("q0 -> q1", "n > 0 & (" + claimGuard + ")", "claim(n - 1), l := n - 1" + lock),
            edge("q1 -> q2", pick(GUARDS), "x := 0"),
            edge("q2 -> q3", pick(GUARDS), "reserve"),
            edge(
                "q3 -> q0",
                "true",
                "keep(l), lock := 0" + (random.nextInt(8) > 0 ? ", n := l" : "")),
            "edge "
                + pick(List.of("q2 -> q1", "q1 -> q2", "q2 -> q2"))
                + " when "
                + pick(List.of("true", "conflict", "!taken"))
                + " receive "
                + pick(List.of("all", "all", "hand"))
                + pick(List.of("", " do lock := 0", " do lock := 1 - lock")),
            "}",
            "prove C keeps "
                + pick(List.of("safe", "safe", "safe", "safe & !exists c, d: <cl(c) & re(d)>"))));
  }

  private String edge(String ends, String guard, String actions) {
    return "edge " + ends + " when " + guard + pick(SYNCS) + " do " + actions;
  }

  /** Has the model checker look for a failure from a start, and tells whether it ruled one out. */
  static boolean confirms(Refutation refutation, Formula property, Snapshot start, String model) {
    ModelChecker checker = ModelChecker.create().withThreads(1).withMemoryLimit(4 << 20);
    Verdict verdict =
        refutation
            .network(start)
            .map(network -> checker.check(network, Query.always(property)).verdict())
            .orElse(Verdict.UNKNOWN);
    assertNotEquals(Verdict.FALSE, verdict, model + "\n" + start);
    return verdict == Verdict.TRUE;
  }

  /** A start for a model's controller, under that model's sensors and horizon. */
  Snapshot start(Model model, int cars) {
    return snapshot(cars, true).withSensors(model.sensors()).withHorizon(model.horizon());
  }
}
