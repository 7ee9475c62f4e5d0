package org.mlsl.prover.induction;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mlsl.prover.system.ParameterisedSystem;

/** The kinds of facts that are proposed, from the cheapest to the richest. */
public enum CandidateLevel {
  /** Plain facts on the location, lanes and variables of one car. */
  SINGLE(false, false),
  /** Also the overlaps of two cars. */
  PLAIN(false, false),
  /**
   * Also differences, values of variables as cases, intended lanes and the controller's own tests.
   */
  RICH(true, false),
  /** The plain ones, and clocks. */
  TIMED(false, true),
  /** All of them. */
  FULL(true, true);

  private final boolean rich;
  public final boolean timed;

  CandidateLevel(boolean rich, boolean timed) {
    this.rich = rich;
    this.timed = timed;
  }

  public List<CandidateGroup> of(ParameterisedSystem system) {
    AtomTemplates templates = new AtomTemplates(system);
    List<Atom> ownCases = new ArrayList<>();
    List<Atom> pairCases = new ArrayList<>(templates.overlaps());
    List<List<Atom>> own = eitherWay(templates.ofOneCar());
    List<List<Atom>> shared = new ArrayList<>();
    if (rich) {
      ownCases.addAll(templates.values(true));
      ownCases.addAll(templates.laneStates());
      own.addAll(templates.differences());
      templates.tests(false).forEach(test -> own.add(List.of(test)));
      pairCases.addAll(templates.commonTargets());
      pairCases.addAll(templates.tests(true));
      shared.addAll(eitherWay(templates.values(true)));
    }
    if (timed) {
      own.addAll(templates.clocks(false));
      shared.addAll(templates.clocks(true));
      pairCases.addAll(templates.clockOrders());
    }
    List<CandidateGroup> groups = new ArrayList<>();
    for (int p = 0; p < system.locations.size(); p++) {
      add(groups, List.of(templates.isIn(0, p)), ownCases, own);
    }
    if (this == SINGLE) {
      return groups;
    }
    List<Atom> theirs =
        IntStream.range(0, system.locations.size()).mapToObj(q -> templates.isIn(1, q)).toList();
    for (int p = 0; p < system.locations.size(); p++) {
      Atom mine = templates.isIn(0, p);
      theirs.forEach(other -> add(groups, List.of(mine, other), pairCases, shared));
    }
    return groups;
  }

  private static List<List<Atom>> eitherWay(List<Atom> atoms) {
    List<List<Atom>> chains = new ArrayList<>();
    atoms.forEach(atom -> chains.addAll(List.of(List.of(atom), List.of(atom.not()))));
    return chains;
  }

  private static void add(
      List<CandidateGroup> groups,
      List<Atom> locations,
      List<Atom> cases,
      List<List<Atom>> chains) {
    CandidateGroup parent = new CandidateGroup(locations.size(), locations, null, chains);
    groups.add(parent);
    for (Atom special : cases) {
      List<Atom> premises = Stream.concat(locations.stream(), Stream.of(special)).toList();
      groups.add(new CandidateGroup(locations.size(), premises, parent, chains));
    }
  }
}
