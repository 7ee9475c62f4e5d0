package org.mlsl.verify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.mlsl.acta.Network;
import org.mlsl.limit.Portfolio;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.query.Query;
import org.mlsl.trace.ModellingException;

/**
 * Puts one query to several methods, and holds the answers of those that finish against each other.
 */
final class CrossCheck {

  private final List<Map.Entry<String, Method>> methods;

  /** Read by another thread at the time limit. */
  private final List<Portfolio.Ending<Answer>> endings = new CopyOnWriteArrayList<>();

  CrossCheck(List<Map.Entry<String, Method>> methods) {

    this.methods = methods;
  }

  static CrossCheck of(boolean reductions) {
    Map.Entry<String, Method> product = Map.entry("full product", Method.FULL_PRODUCT);
    return new CrossCheck(
        reductions
            ? List.of(
                Map.entry("reductions", Method.REDUCTIONS),
                Map.entry("directed search", Method.DIRECTED_SEARCH),
                product)
            : List.of(product));
  }

  Answer run(Network network, Query query, ResourceMonitor monitor) {
    Verification verification = new Verification(network, query);
    List<Function<ResourceMonitor, Optional<Answer>>> work = new ArrayList<>();
    methods.forEach(method -> work.add(share -> verification.answer(method.getValue(), share)));
    new Portfolio<>(work, monitor, 0)
        .run(
            ending -> {
              if (!ending.metALimit() && !isModellingError(ending)) {
                ending.rethrow();
              }
              endings.add(ending);
              // A disagreement is thrown at once, and not when the slowest method ends.
              compare();
              return false;
            });
    Optional<Answer> answer = answerSoFar();
    if (answer.isEmpty()) {
      endings.forEach(Portfolio.Ending::rethrow);
    }
    return answer.orElseThrow();
  }

  /**
   * The answer of the methods that have finished, if there is one.
   *
   * @throws ModellingException if a method ran into one
   * @throws IllegalStateException if two disagree
   */
  Optional<Answer> answerSoFar() {
    List<Portfolio.Ending<Answer>> answered = compare();
    endings.stream().filter(CrossCheck::isModellingError).forEach(Portfolio.Ending::rethrow);
    List<String> names = answered.stream().map(this::name).toList();
    return answered.stream().findFirst().map(first -> first.answer().orElseThrow().by(names));
  }

  /** Returns the endings with an answer, in the order of the methods. */
  private List<Portfolio.Ending<Answer>> compare() {
    List<Portfolio.Ending<Answer>> ended = new ArrayList<>(endings);
    ended.sort(Comparator.comparingInt(Portfolio.Ending::method));
    List<Portfolio.Ending<Answer>> answered =
        ended.stream().filter(ending -> ending.answer().isPresent()).toList();
    for (Portfolio.Ending<Answer> one : answered) {
      Answer answer = one.answer().orElseThrow();
      for (Portfolio.Ending<Answer> other : ended) {
        if (contradicts(other, answer)) {
          throw new IllegalStateException(
              "the methods disagree: '%s' says %s, and '%s' %s"
                  .formatted(
                      name(one),
                      answer,
                      name(other),
                      other
                          .answer()
                          .map(its -> "says " + its)
                          .orElse("reaches a modelling error")));
        }
      }
    }
    return answered;
  }

  /** A search may meet a witness before an error, but "there is none" has ruled out both. */
  private static boolean contradicts(Portfolio.Ending<Answer> ending, Answer answer) {
    return ending
        .answer()
        .map(its -> !its.toString().equals(answer.toString()))
        .orElse(isModellingError(ending) && (answer.trace() == null || answer.extremum() != null));
  }

  private static boolean isModellingError(Portfolio.Ending<Answer> ending) {
    return ending.failure() instanceof ModellingException;
  }

  private String name(Portfolio.Ending<Answer> ending) {
    return methods.get(ending.method()).getKey();
  }
}
