package org.mlsl.verify;

import java.util.List;
import java.util.stream.Stream;

/** The forms of query, each of which can write a random one about a model. */
enum QueryForm {
  POSSIBLY,
  ALWAYS,
  CLOCK,
  NO_DEADLOCK,
  DEADLOCK_WHERE,
  POSSIBLY_ALWAYS,
  EVENTUALLY,
  LEADS_TO,
  WITHIN,
  WITHIN_LEAST,
  NONZENO_POSSIBLY_ALWAYS,
  NONZENO_EVENTUALLY,
  NONZENO_LEADS_TO,
  NONZENO_WITHIN,
  NONZENO_WITHIN_LEAST,
  SUPREMUM,
  INFIMUM;

  String write(ModelDraft draft) {
    return switch (this) {
      case POSSIBLY -> "E<> " + pair(draft);
      case ALWAYS ->
          "A[] " + (draft.toString().contains("reserve,") ? "safe" : "!(" + pair(draft) + ")");
      case CLOCK -> "E<> " + atom(draft) + clock(draft) + draft.sometimes(40, clock(draft));
      case NO_DEADLOCK -> "A[] !deadlock" + draft.sometimes(40, " & !(" + pair(draft) + ")");
      case DEADLOCK_WHERE ->
          "E<> "
              + draft.pick("deadlock & ", "deadlock & ", "!deadlock & ")
              + atom(draft)
              + draft.sometimes(40, clock(draft));
      case POSSIBLY_ALWAYS -> "E[] !(" + goal(draft) + ")";
      case EVENTUALLY -> "A<> " + goal(draft);
      case LEADS_TO -> leadsTo(draft);
      case WITHIN -> leadsTo(draft) + " within " + draft.below(5);
      case WITHIN_LEAST -> leadsTo(draft) + " within ?";
      case NONZENO_POSSIBLY_ALWAYS -> "nonzeno " + POSSIBLY_ALWAYS.write(draft);
      case NONZENO_EVENTUALLY -> "nonzeno " + EVENTUALLY.write(draft);
      case NONZENO_LEADS_TO -> "nonzeno " + LEADS_TO.write(draft);
      case NONZENO_WITHIN -> "nonzeno " + WITHIN.write(draft);
      case NONZENO_WITHIN_LEAST -> "nonzeno " + WITHIN_LEAST.write(draft);
      case SUPREMUM -> "sup" + extremum(draft);
      case INFIMUM -> "inf" + extremum(draft);
    };
  }

  private static String extremum(ModelDraft draft) {
    return "{%s%s%s}: %s"
        .formatted(
            draft.sometimes(10, draft.pick("deadlock & ", "!deadlock & ")),
            atom(draft),
            draft.sometimes(25, clock(draft)),
            draft.pick(!draft.terms.isEmpty() && draft.chance(40) ? draft.terms : draft.clocks));
  }

  private static String atom(ModelDraft draft) {
    return draft.sometimes(20, "!")
        + "("
        + draft.pick(draft.chance(35) ? draft.starts : draft.goals)
        + ")";
  }

  /** Two atoms, of different instances if it can, since others are seldom worth a search. */
  private static String pair(ModelDraft draft) {
    String first = draft.pick(draft.goals);
    String owner = first.split("\\.", -1)[0];
    List<String> others =
        Stream.concat(draft.goals.stream(), draft.starts.stream())
            .filter(other -> !other.startsWith(owner))
            .toList();
    return first + " & " + (others.isEmpty() ? atom(draft) : draft.pick(others));
  }

  private static String goal(ModelDraft draft) {
    return draft.pick(draft.goals)
        + draft.sometimes(35, draft.pick(" & ", " | ") + draft.pick(draft.goals));
  }

  private static String clock(ModelDraft draft) {
    return " & "
        + draft.pick(draft.clocks)
        + draft.pick(" < ", " <= ", " = ", " != ", " >= ", " > ")
        + (!draft.limits.isEmpty() && draft.chance(60) ? draft.pick(draft.limits) : draft.below(3));
  }

  /** One side is true at the start and the other false, so that they are never the same. */
  private static String leadsTo(ModelDraft draft) {
    return draft.chance(60)
        ? draft.pick(draft.starts) + " --> " + goal(draft)
        : draft.pick(draft.goals) + " --> " + draft.pick(draft.starts);
  }
}
