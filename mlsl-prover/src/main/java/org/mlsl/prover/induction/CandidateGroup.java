package org.mlsl.prover.induction;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The candidate facts about one car or two that share their premises. At first the only conclusion
 * is false. Once a state has met the premises, each chain of ever weaker atoms offers the strongest
 * that has held so far.
 */
public final class CandidateGroup {
  public final int cars;
  final List<Atom> premises;
  private final @Nullable CandidateGroup parent;
  private final List<List<Atom>> chains;
  private final int[] strongest;
  private boolean reached;

  /** The parent has the same locations and no other premise, so its conclusions hold here too. */
  CandidateGroup(
      int cars, List<Atom> premises, @Nullable CandidateGroup parent, List<List<Atom>> chains) {
    this.cars = cars;
    this.premises = premises;
    this.parent = parent;
    this.chains = chains;
    this.strongest = new int[chains.size()];
  }

  /** Drops what a state refutes. */
  void weaken(Predicate<Atom> holds) {
    if (premises.stream().allMatch(holds)) {
      reached = true;
      for (int i = 0; i < strongest.length; i++) {
        List<Atom> chain = chains.get(i);
        while (strongest[i] < chain.size() && !holds.test(chain.get(strongest[i]))) {
          strongest[i]++;
        }
      }
    }
  }

  /** Returns the candidate conclusions, without those of the parent. */
  List<Atom> conclusions() {
    if (!reached) {
      return parent == null || parent.reached ? List.of(Atom.FALSE) : List.of();
    }
    List<Atom> conclusions = new ArrayList<>();
    for (int i = 0; i < strongest.length; i++) {
      if (strongest[i] < chains.get(i).size()
          && (parent == null || parent.strongest[i] != strongest[i])) {
        conclusions.add(chains.get(i).get(strongest[i]));
      }
    }
    return conclusions;
  }
}
