package org.mlsl.prover;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlsl.acta.Controller;
import org.mlsl.arithmetic.Effort;
import org.mlsl.arithmetic.Solution;
import org.mlsl.arithmetic.Solver;
import org.mlsl.elaboration.DeclarationChecks;
import org.mlsl.formula.Formula;
import org.mlsl.traffic.Car;
import org.mlsl.traffic.Snapshot;

/**
 * Decides whether a controller keeps a property: induction and two searches for a run take turns.
 */
final class Safety {
  /** A way to a verdict, which can be taken up again, and the length of its first turn. */
  private record Method(long turn, Supplier<Optional<Proof>> work) {}

  private static final long FIRST_TRY = 5 * Effort.STINT;

  /** How much longer than the first the turns of each round are. */
  private static final int[] ROUNDS = {1, 3, 12};

  private final Solver solver;
  private final Protocol protocol;
  private final List<InductionCase> cases;
  private final Deque<Candidates> candidates = new ArrayDeque<>();
  private final Refutation refutation;
  private @Nullable RandomRuns runs;
  private @Nullable Induction induction;
  private @Nullable Proof broken;

  private Safety(Solver solver, Protocol protocol) {
    this.solver = solver;
    this.protocol = protocol;
    this.refutation = new Refutation(solver.effort(), protocol);
    this.cases = InductionCase.all(protocol, UnaryOperator.identity());
    for (Candidates kind : Candidates.values()) {
      if (!kind.timed || !protocol.controller.clocks().isEmpty()) {
        candidates.add(kind);
      }
    }
  }

  static Proof decide(Solver solver, Setting setting, Controller controller, Formula property) {
    Protocol protocol = new Protocol(setting, controller, property);
    if (!protocol.namedCars.isEmpty()) {
      return Proof.unknown(
          "a proof for all traffic cannot speak of a particular car, as it does of "
              + String.join(", ", protocol.namedCars));
    }
    DeclarationChecks.check(
        network -> {
          setting.variables().forEach(network::variable);
          network.runOnAll(controller);
        });
    Optional<Proof> quick =
        controller.edges().stream().anyMatch(Blinkers::suit)
            ? solver.effort().attempt(FIRST_TRY, () -> blinkered(solver, protocol))
            : Optional.empty();
    return quick.orElseGet(() -> new Safety(solver, protocol).decide());
  }

  /** Rich guards mostly serve liveness, and make the cases of an induction large. */
  private static Optional<Proof> blinkered(Solver solver, Protocol protocol) {
    Induction induction =
        new Induction(
            solver, InductionCase.all(protocol, Blinkers::on), Candidates.SINGLE.of(protocol));
    return induction.run().isPresent() ? Optional.empty() : Optional.of(induction.proof(protocol));
  }

  private Proof decide() {
    Optional<Proof> proof = solver.effort().attempt(FIRST_TRY, this::induce);
    if (proof.isPresent()) {
      return proof.get();
    }
    List<Car> hint =
        Stream.ofNullable(broken)
            .flatMap(failed -> failed.obligations().get(0).counterexample().stream())
            .flatMap(snapshot -> snapshot.cars().stream())
            .toList();

    List<Method> methods =
        List.of(
            new Method(Effort.STINT / 2, new SmallScenarios(protocol, refutation, hint)::run),
            new Method(3 * Effort.STINT, this::strengthen),
            new Method(2 * Effort.STINT, new ShortRuns(solver, protocol, refutation)::run));
    for (int factor : ROUNDS) {
      for (Method method : methods) {
        proof = solver.effort().attempt(method.turn * factor, method.work);
        if (proof.isPresent()) {
          return proof.get();
        }
      }
    }
    return broken != null
        ? broken
        : Proof.unknown("the solver gave up on the induction, and no run was found that fails");
  }

  private Optional<Proof> strengthen() {
    Optional<Proof> proof = Optional.empty();
    while (proof.isEmpty() && !candidates.isEmpty()) {
      proof = induce();
    }
    return proof;
  }

  /** Goes on with the cheapest candidates that have not failed yet. */
  private Optional<Proof> induce() {
    if (induction == null) {
      List<Situation> situations = candidates.getFirst().of(protocol);
      if (candidates.getFirst() != Candidates.SINGLE) {
        runs = runs == null ? new RandomRuns(protocol, refutation) : runs;
        runs.teach(situations);
      }
      induction = new Induction(solver, cases, situations);
    }
    Optional<Induction.Failure> failure = induction.run();
    if (failure.isEmpty()) {
      return Optional.of(induction.proof(protocol));
    }
    induction = null;
    candidates.removeFirst();
    broken = explained(failure.get());
    return Optional.empty();
  }

  private Proof explained(Induction.Failure failure) {
    InductionCase step = failure.step();
    Solution solution =
        Tidy.of(solver, failure.problem(), failure.solution(), step.before().cars(), List.of());
    boolean error = step.isStart() || solution.satisfies(step.step().error());
    String reason =
        "the induction fails, but no run was found that does: "
            + step.name()
            + (error ? " may be a modelling error" : " may break the property");
    if (!Witnesses.of(protocol.property, true).complete()
        || !Witnesses.of(protocol.property, false).complete()) {
      reason +=
          "; the property asks for a car under a universal quantifier, which the method can only approximate";
    }
    Snapshot snapshot = step.before().in(solution, protocol);
    return Proof.notInductive(
            reason,
            new Obligation(
                step.name(), step.edges(), step.before().agents().size(), List.of(), snapshot))
        .restingOn(List.of(failure.script(protocol)));
  }
}
