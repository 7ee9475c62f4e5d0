package org.mlsl.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.statistics.StatisticsReport;
import org.mlsl.acta.Instance;
import org.mlsl.formula.Formula;
import org.mlsl.model.Model;
import org.mlsl.reference.SourceState;
import org.mlsl.trace.ModellingException;
import org.mlsl.trace.Semantics;
import org.mlsl.trace.State;
import org.mlsl.trace.Step;
import org.mlsl.traffic.Rational;

/**
 * The concrete semantics against an interpreter of the source, along random runs. The reference
 * checker takes its steps from the former, so this is what tests the lowering that both it and the
 * engines rest on.
 */
@AddLifecycleHook(LongerRuns.class)
@StatisticsReport(onFailureOnly = true)
class LoweringProperties {
  private static final List<Consumer<ModelDraft>> FAMILIES =
      List.of(
          DataModels::withData,
          DataModels::withDataOnClocks,
          DataModels::withMessages,
          DataModels::withMessages);
  private static final int STEPS = 25;
  private static final String JOINT = "a joint step";
  private static final String SELECTS = "a step selects";
  private static final String FAULTY = "a faulty step";
  private static final String UNDEFINED = "a query without a value";

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  @Property(seed = "1", tries = 100, shrinking = ShrinkingMode.OFF)
  void bothTakeTheSameSteps(@ForAll("seeds") long seed) {
    ModelDraft draft = new ModelDraft(new Random(seed));
    FAMILIES.get(draft.below(FAMILIES.size())).accept(draft);
    Model model = Model.parse(draft.toString());
    Assume.that(DataModels.starts(model));
    Walk walk = new Walk(draft, model);
    boolean goesOn = true;
    for (int step = 0; step < STEPS && goesOn; step++) {
      walk.compareFormulas();
      goesOn = walk.compareAndTakeAStep();
    }
    new Shares("runs")
        .atLeast(10, JOINT, SELECTS)
        .atLeast(3, FAULTY, UNDEFINED)
        .collect(walk.traits);
  }

  /** One run, in both. */
  private static final class Walk {
    final Set<String> traits = new HashSet<>();
    private final ModelDraft draft;
    private final Semantics semantics;
    private final List<Map.Entry<Formula, Predicate<State>>> formulas = new ArrayList<>();
    private final Set<String> instances;
    private State state;
    private SourceState source;

    Walk(ModelDraft draft, Model model) {
      this.draft = draft;
      this.semantics = Semantics.of(model.network());
      this.instances =
          model.network().instances().stream().map(Instance::name).collect(Collectors.toSet());
      this.state = semantics.initial();
      this.source = SourceState.initial(model.network());
      for (QueryForm form : List.of(QueryForm.POSSIBLY, QueryForm.ALWAYS, QueryForm.CLOCK)) {
        Formula formula = model.query(form.write(draft)).formula();
        formulas.add(Map.entry(formula, semantics.test(formula)));
      }
    }

    private Supplier<String> about(Object subject) {
      return () -> draft + "# " + state + ": " + subject;
    }

    void compareFormulas() {
      for (Map.Entry<Formula, Predicate<State>> formula : formulas) {
        Optional<Boolean> truth = unlessError(() -> formula.getValue().test(state));
        assertEquals(source.truth(formula.getKey()), truth, about(formula.getKey()));
        note(truth.isEmpty(), UNDEFINED);
      }
    }

    /** Returns false if there is no step to take. */
    boolean compareAndTakeAStep() {
      Map<Step.Transition, Optional<SourceState>> expected = source.transitions();
      List<Step.Transition> transitions = semantics.transitions(state);
      assertEquals(expected.keySet(), Set.copyOf(transitions), about("transitions"));
      List<Map.Entry<State, SourceState>> successors = new ArrayList<>();
      for (Step.Transition step : transitions) {
        Optional<State> next = unlessError(() -> semantics.take(state, step));
        compare(step, expected.getOrDefault(step, Optional.empty()), next, successors);
        note(step.moves().size() > 1, JOINT);
        note(step.moves().stream().anyMatch(move -> !move.selected().isEmpty()), SELECTS);
        note(next.isEmpty(), FAULTY);
      }
      for (Rational duration : List.of(Rational.of(1, 2), Rational.ONE)) {
        Step delay = new Step.Delay(duration);
        Optional<State> next =
            Optional.of(state)
                .filter(now -> semantics.canDelay(now, duration))
                .map(now -> semantics.take(now, delay));
        compare(delay, source.after(duration), next, successors);
      }
      if (!successors.isEmpty()) {
        Map.Entry<State, SourceState> chosen = successors.get(draft.below(successors.size()));
        state = chosen.getKey();
        source = chosen.getValue();
      }
      return !successors.isEmpty();
    }

    private void compare(
        Step step,
        Optional<SourceState> expected,
        Optional<State> actual,
        List<Map.Entry<State, SourceState>> successors) {
      assertEquals(expected.isPresent(), actual.isPresent(), about(step));
      if (expected.isPresent()) {
        Map<String, Object> values = expected.orElseThrow().values();
        values.forEach(
            (name, value) ->
                assertEquals(
                    value, read(actual.orElseThrow(), name, value), about(step + " " + name)));
        successors.add(Map.entry(actual.orElseThrow(), expected.orElseThrow()));
      }
    }

    private Object read(State from, String name, Object like) {
      if (like instanceof Rational) {
        return from.value(name);
      }
      return instances.contains(name) ? from.location(name).name() : from.car(name).orElse("none");
    }

    private void note(boolean has, String trait) {
      if (has) {
        traits.add(trait);
      }
    }

    private static <T> Optional<T> unlessError(Supplier<T> work) {
      try {
        return Optional.of(work.get());
      } catch (ModellingException e) {
        return Optional.empty();
      }
    }
  }
}
