package org.mlsl.reduction;

import java.util.Locale;

/** The reductions, by the names that results give them. */
enum Reduction {
  DEAD_EDGES,
  NEIGHBOURHOODS,
  NO_CLOCKS,
  INDEPENDENT_GROUPS,
  PASSIVE_LISTENERS,
  ALIKE_PARTS,
  LOCAL_PROGRESS,
  DIRECTED_SEARCH,
  WINDOWS,
  DECISION_DIAGRAMS;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
