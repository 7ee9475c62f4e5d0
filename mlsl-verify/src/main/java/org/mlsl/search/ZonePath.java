package org.mlsl.search;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mlsl.product.PathTransition;
import org.mlsl.trace.Trace;

/**
 * A path of the zone graph from the initial state, which has no delays yet.
 *
 * @param loop the transitions that repeat, if it ends in a loop
 * @param fault the transition that is a modelling error, if that is how it ends
 */
record ZonePath(
    List<PathTransition> steps,
    Trace.End end,
    List<PathTransition> loop,
    @Nullable PathTransition fault) {
  static ZonePath to(List<PathTransition> steps, Trace.End end) {
    return new ZonePath(steps, end, List.of(), null);
  }

  static ZonePath toFault(List<PathTransition> steps, PathTransition fault) {
    return new ZonePath(steps, Trace.End.STATE, List.of(), fault);
  }

  ZonePath after(List<PathTransition> prefix) {
    List<PathTransition> all = new ArrayList<>(prefix);
    all.addAll(steps);
    return new ZonePath(all, end, loop, fault);
  }
}
