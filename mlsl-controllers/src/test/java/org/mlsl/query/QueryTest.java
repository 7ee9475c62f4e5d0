package org.mlsl.query;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mlsl.formula.Formula;
import org.mlsl.model.Model;

class QueryTest {
  private static final Model MODEL = Model.parse("lanes 1");
  private static final Formula P = Formula.free();
  private static final Formula Q = Formula.truth(false);

  @Test
  void theFactoriesMakeWhatAFileWrites() {
    assertEquals(MODEL.query("A[] !deadlock"), Query.always(Query.DEADLOCK.not()));
    assertEquals(MODEL.query("E<> free"), Query.possibly(P));
    assertEquals(MODEL.query("nonzeno A<> free"), Query.eventually(P).nonzeno());
    assertEquals(MODEL.query("E[] free"), Query.possiblyAlways(P));
    assertEquals(MODEL.query("free --> false within 3"), Query.leadsTo(P, Q).within(3));
    assertEquals(MODEL.query("free --> false within ?"), Query.leadsTo(P, Q).withinLeast());
  }

  @Test
  void theLastTimeBoundCounts() {
    Query bounded = Query.leadsTo(P, Q).withinLeast().within(0);
    assertEquals(OptionalInt.of(0), bounded.timeBound());
    assertFalse(bounded.asksLeastBound());
    assertEquals(OptionalInt.empty(), bounded.withinLeast().timeBound());
    assertTrue(bounded.withinLeast().asksLeastBound());
  }

  @Test
  void mapChangesBothFormulasAndNothingElse() {
    Query mapped = Query.leadsTo(P, Q).nonzeno().within(3).map(Formula::not);
    assertEquals(Query.Kind.LEADS_TO, mapped.kind());
    assertEquals(P.not(), mapped.formula());
    assertEquals(Optional.of(Q.not()), mapped.consequence());
    assertTrue(mapped.isNonzeno());
    assertEquals(OptionalInt.of(3), mapped.timeBound());
    assertThrows(
        NullPointerException.class,
        () -> Query.leadsTo(P, Q).map(part -> part.equals(P) ? P : null));
  }

  @Test
  void whatHasNoMeaningIsRefused() {
    assertEquals(
        List.of(Query.Kind.ALWAYS, Query.Kind.POSSIBLY, Query.Kind.SUPREMUM, Query.Kind.INFIMUM),
        Stream.of(Query.Kind.values()).filter(kind -> !kind.isAboutRuns()).toList());
    assertThrows(IllegalArgumentException.class, Query.always(P)::nonzeno);
    assertThrows(IllegalArgumentException.class, Query.eventually(P)::withinLeast);
    assertThrows(IllegalArgumentException.class, () -> Query.leadsTo(P, Q).within(-1));
  }
}
