package org.mlsl.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.statistics.StatisticsReport;
import org.mlsl.digital.Unsupported;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.model.Model;
import org.mlsl.query.Query;
import org.mlsl.reduction.Lemmas;
import org.mlsl.reference.ReferenceChecker;
import org.mlsl.trace.Trace;

/** The diagram engine against the reference checker, and windows against the full product. */
@AddLifecycleHook(LongerRuns.class)
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
@StatisticsReport(onFailureOnly = true)
class DiagramEngineProperties {
  private static final ModelChecker DEFAULT = ModelChecker.create().withThreads(1);
  private static final ModelChecker DIAGRAMS = DEFAULT.withEngine(Engine.DIAGRAMS);

  private static final List<Consumer<ModelDraft>> FAMILIES =
      List.of(
          SmallModels::oneGroup,
          SmallModels::withBystanders,
          SmallModels::withDeadPartners,
          SmallModels::withMonitor,
          SmallModels::chain,
          SmallModels::tangle,
          SmallModels::manyClocks,
          DataModels::withData,
          DataModels::withDataOnClocks,
          DataModels::withMessages,
          DataModels::inSeveralGroups,
          DataModels::chain);
  private static final Set<QueryForm> FORMS =
      EnumSet.complementOf(
          EnumSet.of(QueryForm.CLOCK, QueryForm.NO_DEADLOCK, QueryForm.DEADLOCK_WHERE));

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  @Property(seed = "1", tries = 100)
  @Tag("slow")
  void agreesWithTheRegions(@ForAll("seeds") long seed) {
    ModelDraft draft = new ModelDraft(new Random(seed));
    FAMILIES.get(draft.below(FAMILIES.size())).accept(draft);
    if (draft.chance(85)) {
      draft.closeConstraints();
    }
    Model model = Model.parse(draft.toString());
    List<Query> queries = FORMS.stream().map(form -> model.query(form.write(draft))).toList();
    Assume.that(DataModels.starts(model));
    Optional<ReferenceChecker> reference =
        ReferenceChecker.of(model.network(), queries, CheckedQuery.MOST_REGIONS);
    Assume.that(reference.isPresent());
    for (Query query : queries) {
      CheckedQuery checked = CheckedQuery.of(draft, model, query, reference.orElseThrow());
      checked.check(DIAGRAMS);
      new Shares("queries")
          .atLeast(15, "witness", "none")
          .atLeast(2, Trace.End.LOOP, Trace.End.DEADLOCK)
          .atLeast(1, "waits")
          .collect(
              checked
                  .check(DIAGRAMS.withReductions(false))
                  .map(DiagramEngineProperties::traits)
                  .orElse(Set.of()));
    }
  }

  /** The edges of the other group never rule a Zeno run out, but its variable often does. */
  @Property(seed = "3", tries = 60)
  void besideALoopThatACounterMayEnd(@ForAll("seeds") long seed) {
    ModelDraft draft = new ModelDraft(new Random(seed));
    String waiter =
        draft.run(
            "W", "clock x initial location a invariant x <= 2 location b edge a -> b when x >= 1");
    StringBuilder counter =
        new StringBuilder(
            RandomBystanders.COUNTS
                + " "
                + draft.pick(
                    "location b invariant x <= 1", "urgent location b", "committed location b")
                + " edge b -> a");
    for (String edge : List.of("a -> b", draft.pick("a -> a", "b -> b", "b -> a"))) {
      counter.append(
          " edge %s when %s%s do %s"
              .formatted(
                  edge,
                  draft.pick("true", "v = 2", "v > 0"),
                  draft.sometimes(80, " & x >= 1"),
                  draft.pick("v := 0", "v := 2") + draft.sometimes(75, ", x := 0")));
    }
    draft.run("Z", counter.toString());
    Model model = Model.parse(draft.toString());
    Query query = model.query("A<> " + waiter + ".b");
    CheckedQuery checked =
        CheckedQuery.of(
            draft,
            model,
            query,
            ReferenceChecker.of(model.network(), List.of(query), CheckedQuery.MOST_REGIONS)
                .orElseThrow());
    boolean answered = checked.check(DIAGRAMS).isPresent();
    new Shares("models")
        .atLeast(20, "answered", "witness")
        .collect(
            Set.of(
                answered ? "answered" : checked.expected().witnessed() ? "witness" : "declined"));
  }

  private static Set<Object> traits(Result result) {
    Set<Object> traits = new HashSet<>(result.reductions());
    traits.add(result.trace().isPresent() ? "witness" : "none");
    result.trace().ifPresent(trace -> traits.add(trace.end()));
    if (result.leastBound().orElse(0) > 0) {
      traits.add("waits");
    }
    return traits;
  }

  /** Four or five cars have too many regions, so the zones of the full product are the oracle. */
  @Property(seed = "2", tries = 25)
  @Tag("slow")
  void windowsAgreeWithTheFullProduct(@ForAll("seeds") long seed) {
    ModelDraft draft = new ModelDraft(new Random(seed));
    String[] cars =
        IntStream.range(0, 4)
            .mapToObj(place -> draft.car(2 * place, place % 2 == 1 ? 1 : 2 * draft.below(2)))
            .toArray(String[]::new);
    RandomController controller =
        new RandomController(draft, draft.below(12)).driving(draft.chance(50)).brief();
    if (draft.chance(20)) {
      String channel = draft.channel("");
      controller.syncing("send " + channel, "receive " + channel);
    }
    (draft.chance(80) ? controller.neverCommitted() : controller).run(cars);
    if (draft.chance(70)) {
      draft.closeConstraints();
    }
    // A window leaves somebody out only if the query is about one car.
    String watched = draft.pick(cars);
    draft.goals.removeIf(goal -> !goal.contains(watched));
    draft.starts.removeIf(start -> !start.contains(watched));
    Assume.that(!draft.goals.isEmpty() && !draft.starts.isEmpty());
    Model model = Model.parse(draft.toString());
    Assume.that(DataModels.starts(model));
    for (QueryForm form :
        EnumSet.range(QueryForm.POSSIBLY_ALWAYS, QueryForm.NONZENO_WITHIN_LEAST)) {
      Query query = model.query(form.write(draft));
      Optional<Answer> expected = answer(model, query, Method.FULL_PRODUCT);
      for (Engine engine : List.of(Engine.ZONES, Engine.AUTO)) {
        Optional<Answer> answer =
            expected.flatMap(
                unused -> answer(model, query, new WindowMethod(engine, new Lemmas(), false)));
        answer.ifPresent(
            found ->
                assertEquals(
                    expected.orElseThrow().toString(), found.toString(), draft + "check " + query));
        new Shares(engine.toString())
            .atLeast(5, "windows")
            .collect(Set.copyOf(answer.map(Answer::reductions).orElse(List.of())));
      }
    }
  }

  /** Nothing if the method gives up or outgrows a small memory. */
  private static Optional<Answer> answer(Model model, Query query, Method method) {
    try {
      return new Verification(
              new PreparedNetwork.Cache().of(model.network(), query, Long.MAX_VALUE), query)
          .answer(
              method, new ResourceMonitor(method instanceof WindowMethod ? 1 << 28 : 2 << 20, 1))
          .filter(
              answer ->
                  answer.worstWait() == null
                      || answer.worstWait().atLeast() == answer.worstWait().atMost());
    } catch (Unsupported | ResourceMonitor.Exhausted e) {
      return Optional.empty();
    }
  }
}
