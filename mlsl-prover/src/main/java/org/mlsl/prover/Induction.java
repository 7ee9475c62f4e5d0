package org.mlsl.prover;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.mlsl.arithmetic.Constraint;
import org.mlsl.arithmetic.SmtScript;
import org.mlsl.arithmetic.SmtScript.Assertion;
import org.mlsl.arithmetic.Solution;
import org.mlsl.arithmetic.Solver;

/**
 * Finds the strongest inductive set of some candidate facts, by dropping those that a step can
 * break (Houdini: Flanagan and Leino, 2001). The work can be cut short and taken up again.
 */
final class Induction {
  private record Case(InductionCase of, Instances before, Instances after) {}

  /** A step that fails in a solution of a problem, although all facts hold before it. */
  record Failure(InductionCase step, Constraint facts, Solution solution) {
    Constraint problem() {
      return Constraint.all(step.given(), facts, step.fails());
    }

    SmtScript script(Protocol protocol) {
      return new SmtScript(
          step.heading(protocol),
          List.of(
              step.assumption(),
              new Assertion("The facts that were still candidates hold before.", facts),
              new Assertion("It is a modelling error, or breaks the property.", step.fails())),
          true);
    }
  }

  private final Solver solver;
  private final List<Case> cases = new ArrayList<>();
  private final List<Situation> situations;
  private List<Fact> facts;
  private int screened;
  private int next;
  private int stable;

  Induction(Solver solver, List<InductionCase> all, List<Situation> situations) {
    this.solver = solver;
    this.situations = situations;
    for (InductionCase step : all) {
      int cars = step.isStart() ? 0 : step.before().agents().size();
      cases.add(
          new Case(
              step,
              new Instances(step.before(), cars, cars),
              new Instances(step.step().after(), step.changed(), step.watched())));
    }
    facts = believed();
  }

  private List<Fact> believed() {
    List<Fact> all = new ArrayList<>();
    for (Situation situation : situations) {
      situation.beliefs().forEach(belief -> all.add(new Fact(situation, belief)));
    }
    return all;
  }

  /** Returns a step that these candidates cannot save, or none if the facts are now a proof. */
  Optional<Failure> run() {
    // Facts only get weaker, so a step that fails now fails for good.
    for (; screened < cases.size(); screened++) {
      Optional<Failure> failure = failure(cases.get(screened));
      if (failure.isPresent()) {
        return failure;
      }
    }
    for (; stable < cases.size(); stable++) {
      Case step = cases.get(next);
      while (weakens(step)) {
        stable = 0;
      }
      Optional<Failure> failure = failure(step);
      if (failure.isPresent()) {
        return failure;
      }
      next = (next + 1) % cases.size();
    }
    return Optional.empty();
  }

  private Optional<Failure> failure(Case step) {
    Constraint known = step.before.of(facts);
    return solver
        .solve(Constraint.all(step.of.given(), known, step.of.fails()))
        .map(solution -> new Failure(step.of, known, solution));
  }

  private boolean weakens(Case step) {
    Optional<Solution> found =
        solver.solve(
            Constraint.all(
                step.of.given(),
                step.before.of(facts),
                step.of.isTaken(),
                step.after.of(facts).not()));
    if (found.isPresent()) {
      List<Fact> before = facts;
      step.after.teach(situations, found.get());
      facts = believed();
      if (facts.equals(before)) {
        throw new IllegalStateException("the solver's model breaks no fact");
      }
    }
    return found.isPresent();
  }

  /**
   * Proves every case once more, with only the facts that the property needs, and adds the notes.
   */
  Proof proof(Protocol protocol) {
    SortedSet<Integer> needed = new TreeSet<>();
    List<Set<Integer>> uses = new ArrayList<>();
    cases.forEach(unused -> uses.add(new TreeSet<>()));
    Set<Integer> open = new TreeSet<>();
    do {
      List<Fact> goals = open.stream().map(facts::get).toList();
      open.clear();
      for (int i = 0; i < cases.size(); i++) {
        Case step = cases.get(i);
        Constraint fails =
            goals.isEmpty() ? step.of.fails() : step.of.isTaken().and(step.after.of(goals).not());
        Constraint known = step.before.of(uses.get(i).stream().map(facts::get).toList());
        Set<Integer> core =
            solver.core(
                Constraint.all(step.of.given(), known, fails),
                facts.stream().map(step.before::of).toList());
        uses.get(i).addAll(core);
        core.stream().filter(fact -> !needed.contains(fact)).forEach(open::add);
      }
      needed.addAll(open);
    } while (!open.isEmpty());
    List<Obligation> obligations = new ArrayList<>();
    List<SmtScript> scripts = new ArrayList<>();
    for (int i = 0; i < cases.size(); i++) {
      scripts.add(script(protocol, cases.get(i), uses.get(i), needed));
      InductionCase step = cases.get(i).of;
      List<Integer> used = uses.get(i).stream().map(fact -> needed.headSet(fact).size()).toList();
      obligations.add(
          new Obligation(step.name(), step.edges(), step.before().agents().size(), used, null));
    }
    return Proof.byInduction(
            needed.stream().map(fact -> facts.get(fact).toString()).toList(), obligations)
        .withNotes(Notes.of(solver, protocol, cases.get(0).of))
        .restingOn(scripts);
  }

  /** Asks in one question what the rounds of {@link #proof} have shown of a case. */
  private SmtScript script(
      Protocol protocol, Case step, Set<Integer> used, SortedSet<Integer> needed) {
    List<Assertion> parts = new ArrayList<>(List.of(step.of.assumption()));
    for (int index : used) {
      Fact fact = facts.get(index);
      parts.add(
          new Assertion(
              "Fact (" + (needed.headSet(index).size() + 1) + ") holds before: " + fact,
              step.before.of(fact)));
    }
    Constraint invariant = step.after.of(needed.stream().map(facts::get).toList());
    parts.add(
        new Assertion(
            "It is a modelling error, or breaks the property or a fact of the invariant.",
            step.of.fails().or(step.of.isTaken().and(invariant.not()))));
    return new SmtScript(step.of.heading(protocol), parts, false);
  }
}
