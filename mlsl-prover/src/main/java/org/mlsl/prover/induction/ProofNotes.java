package org.mlsl.prover.induction;

import java.util.ArrayList;
import java.util.List;
import org.mlsl.acta.InvariantMode;
import org.mlsl.acta.Location;
import org.mlsl.arithmetic.Solver;
import org.mlsl.formula.Formula;
import org.mlsl.prover.encoding.CutOff;
import org.mlsl.prover.system.ParameterisedSystem;

/** What an inductive proof rests on or leaves out, which its invariant does not show. */
final class ProofNotes {
  private ProofNotes() {}

  static List<String> of(Solver solver, ParameterisedSystem system, InductionCase start) {
    if (solver.solve(start.given()).isEmpty()) {
      return List.of(
          "No traffic starts with the property, so there is no run that could break it.");
    }
    List<String> notes = new ArrayList<>();
    CountingInvariant.of(system).forEach(counter -> notes.add(counter.toString()));
    if (solver
        .solve(start.given().and(InductionCase.startsBadly(system, start.before())))
        .isPresent()) {
      notes.add(
          "Traffic that starts in a crash can break the invariant of "
              + system.controller.initial().name()
              + ". Such a start has no run, and is left out.");
    }
    if (system.assumptions.invariants() == InvariantMode.BLOCKING
        && system.locations.stream().anyMatch(location -> isExposed(location, system))) {
      notes.add(
          "Any step that would break a bystander's invariant is left out."
              + " That is what 'invariants blocking' means, and it can hide a crash.");
    }
    return notes;
  }

  /** Tells whether the invariant reads what another car can change. */
  private static boolean isExposed(Location location, ParameterisedSystem system) {
    Formula invariant = location.invariant();
    return CutOff.seesOthers(invariant)
        || invariant.freeVariables().stream().anyMatch(system.assumptions::declares);
  }
}
