package org.mlsl.verify;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import org.mlsl.ground.Problem;
import org.mlsl.ground.Stopwatch;
import org.mlsl.model.Model;
import org.mlsl.query.Query;

/** The random models of this package as problems, for the tests of a single search. */
public final class RandomProblems {
  private static final List<Consumer<ModelDraft>> FAMILIES =
      List.of(
          SmallModels::oneGroup,
          SmallModels::withBystanders,
          SmallModels::chain,
          SmallModels::tangle,
          SmallModels::manyClocks,
          DataModels::withData,
          DataModels::withDataOnClocks,
          DataModels::withMessages,
          RandomMotion::braking);

  private RandomProblems() {}

  /** A problem that asks for a state, unless the model's initial state is a modelling error. */
  public static Optional<Problem> ofAState(long seed) {
    Random random = new Random(seed);
    ModelDraft draft = new ModelDraft(random);
    FAMILIES.get(random.nextInt(FAMILIES.size())).accept(draft);
    Model model = Model.parse(draft.toString());
    if (!DataModels.starts(model)) {
      return Optional.empty();
    }
    QueryForm form =
        List.of(QueryForm.ALWAYS, QueryForm.CLOCK, QueryForm.LEADS_TO).get(random.nextInt(3));
    Problem problem = of(model, model.query(form.write(draft)));
    return Optional.of(
        form == QueryForm.LEADS_TO ? Stopwatch.late(problem, random.nextInt(5)) : problem);
  }

  public static Problem of(Model model, Query query) {
    return new PreparedNetwork.Cache().of(model.network(), query, 64 << 20).problem(query);
  }
}
