package org.mlsl.verify;

import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.mlsl.acta.Network;
import org.mlsl.formula.Relation;
import org.mlsl.ground.ClockTest;
import org.mlsl.ground.Grounder;
import org.mlsl.ground.Problem;
import org.mlsl.query.Query;
import org.mlsl.reduction.Lemmas;
import org.mlsl.trace.Semantics;

/** A network with all that its queries share. Several threads may use it at once. */
final class PreparedNetwork {
  /** Keeps the last network, as long as memory allows, since a file asks many queries of one. */
  static final class Cache {
    private volatile SoftReference<PreparedNetwork> last = new SoftReference<>(null);

    @SuppressWarnings("ReferenceEquality") // Comparing long roads would cost much of the gain.
    PreparedNetwork of(Network network) {
      PreparedNetwork prepared = last.get();
      if (prepared == null || prepared.network != network) {
        prepared = new PreparedNetwork(network);
        last = new SoftReference<>(prepared);
      }
      return prepared;
    }
  }

  final Network network;
  final Semantics semantics;
  private final Grounder grounder;
  private final Map<Object, Lemmas> lemmas = new ConcurrentHashMap<>();

  private PreparedNetwork(Network network) {
    this.network = network;
    this.semantics = Semantics.of(network);
    // An initial state that breaks an invariant is a modelling error, whatever is asked.
    semantics.initial();
    this.grounder = new Grounder(network);
  }

  /** Each choice of options has its own, so that one can be held against another. */
  Lemmas lemmas(Object options) {
    return lemmas.computeIfAbsent(options, unused -> new Lemmas());
  }

  WitnessReplay replay() {
    return new WitnessReplay(network, semantics, grounder.moves());
  }

  synchronized Problem problem(Query query) {
    return grounder.problem(query);
  }

  synchronized ClockTest test(String clock) {
    return grounder.test(clock, Relation.EQUAL, 0);
  }
}
