package org.mlsl.digital;

import java.util.Optional;
import java.util.stream.Stream;
import org.mlsl.formula.Relation;
import org.mlsl.ground.GroundAutomaton;
import org.mlsl.ground.GroundEdge;
import org.mlsl.ground.Objective;
import org.mlsl.ground.Problem;
import org.mlsl.ground.VariableBound;
import org.mlsl.zone.Bounds;
import org.mlsl.zone.Constraint;

/** Says where whole time steps stand for dense time. docs/diagrams.md has the argument. */
public final class DigitalClocks {
  private DigitalClocks() {}

  /** The part of a problem that whole time steps cannot answer for, if there is one. */
  public static Optional<String> obstacle(Problem problem) {
    if (problem.objective().deadlockCell() != Objective.NO_CELL) {
      return Optional.of("a query on deadlock");
    } else if (!problem.objective().clockTests().isEmpty()) {
      return Optional.of("a query on clocks");
    } else if (problem.objective().kind() == Objective.Kind.RUN
        && problem.network().automata().stream()
            .flatMap(DigitalClocks::liveEdges)
            .anyMatch(GroundEdge::failsOnEntry)) {
      // The search would miss the error on the step that leaves its states.
      return Optional.of("A<> or E[] beside an invariant that may have no value");
    }
    return problem.network().automata().stream().allMatch(DigitalClocks::isClosed)
        ? Optional.empty()
        : Optional.of("a strict clock constraint (< or >)");
  }

  private static boolean isClosed(GroundAutomaton automaton) {
    Stream<Constraint> fixed =
        Stream.concat(
            automaton.locations().stream().flatMap(location -> location.ceilings().stream()),
            liveEdges(automaton).flatMap(edge -> edge.clocks().stream()));
    Stream<VariableBound> varying =
        Stream.concat(
            automaton.locations().stream().flatMap(at -> at.variableCeilings().stream()),
            liveEdges(automaton).flatMap(edge -> edge.variableClocks().stream()));
    return fixed.noneMatch(constraint -> Bounds.isStrict(constraint.bound()))
        && varying
            .map(VariableBound::relation)
            .noneMatch(relation -> relation == Relation.LESS || relation == Relation.GREATER);
  }

  private static Stream<GroundEdge> liveEdges(GroundAutomaton automaton) {
    return automaton.edges().stream().filter(edge -> !edge.guard().isConstant(false));
  }
}
