package org.mlsl.reduction;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * What has been shown of one network, kept for its later queries. A method adds to a draft, which
 * is published only if its end is waited for, so that no later query depends on how far a thread
 * got.
 */
public final class Lemmas {
  /** A result, with what a verdict that rests on it must mention. */
  private record Lemma(Object value, Set<Reduction> used, boolean droppedStep) {}

  private final Map<Object, Lemma> lemmas = new ConcurrentHashMap<>();
  private final Map<Object, Lemma> published;

  public Lemmas() {
    this.published = lemmas;
  }

  private Lemmas(Map<Object, Lemma> published) {
    this.published = published;
  }

  public Lemmas draft() {
    return new Lemmas(published);
  }

  public void publish() {
    published.putAll(lemmas);
  }

  /** Looks a result up, or works it out. It is immutable, and the key says what type it has. */
  <T> T once(Object key, Class<T> type, SubproblemSolver solver, Supplier<T> work) {
    Lemma lemma = published.get(key);
    lemma = lemma == null ? lemmas.get(key) : lemma;
    if (lemma == null) {
      lemma = new Lemma(work.get(), Set.copyOf(solver.used), solver.monitor.droppedStep());
      lemmas.put(key, lemma);
    }
    solver.used.addAll(lemma.used);
    if (lemma.droppedStep) {
      solver.monitor.noteDroppedStep();
    }
    return type.cast(lemma.value);
  }
}
