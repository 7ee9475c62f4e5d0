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
  /** Also what two cars have stored of each other, and since when, if a's claim is in b's way. */
  REFERENCES(false, false),
  /** The single ones, and the overlaps of two cars. */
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
  private final boolean timed;

  CandidateLevel(boolean rich, boolean timed) {
    this.rich = rich;
    this.timed = timed;
  }

  /** Tells whether to try this level. Of the first two, a system starts with one. */
  public boolean suits(ParameterisedSystem system) {
    boolean refers = !new AtomTemplates(system).references().isEmpty();
    return this == SINGLE
        ? !refers
        : this == REFERENCES ? refers : !timed || !system.controller.clocks().isEmpty();
  }

  public List<CandidateGroup> of(ParameterisedSystem system) {
    AtomTemplates templates = new AtomTemplates(system);
    List<Atom> ownCases = new ArrayList<>();
    List<Atom> pairCases = new ArrayList<>(this == REFERENCES ? List.of() : templates.overlaps());
    List<List<Atom>> own = eitherWay(templates.ofOneCar());
    List<List<Atom>> shared = eitherWay(templates.references());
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
      add(groups, 1, List.of(templates.isIn(0, p)), ownCases, own);
    }
    if (this == SINGLE) {
      return groups;
    }
    List<Atom> theirs =
        IntStream.range(0, system.locations.size()).mapToObj(q -> templates.isIn(1, q)).toList();
    for (int p = 0; p < system.locations.size(); p++) {
      Atom mine = templates.isIn(0, p);
      if (this == REFERENCES) {
        List<List<Atom>> stored = new ArrayList<>(shared);
        templates.clockLeads().forEach(lead -> stored.add(List.of(lead)));
        add(groups, 2, List.of(mine), templates.intrusions(), stored);
      }
      theirs.forEach(other -> add(groups, 2, List.of(mine, other), pairCases, shared));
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
      int cars,
      List<Atom> locations,
      List<Atom> cases,
      List<List<Atom>> chains) {
    CandidateGroup parent = new CandidateGroup(cars, locations, null, chains);
    groups.add(parent);
    for (Atom special : cases) {
      List<Atom> premises = Stream.concat(locations.stream(), Stream.of(special)).toList();
      groups.add(new CandidateGroup(cars, premises, parent, chains));
    }
  }
}
