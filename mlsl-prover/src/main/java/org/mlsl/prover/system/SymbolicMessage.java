package org.mlsl.prover.system;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.mlsl.acta.Domain;
import org.mlsl.acta.Edge;
import org.mlsl.acta.Sync;
import org.mlsl.arithmetic.SmtFormula;
import org.mlsl.arithmetic.Sum;
import org.mlsl.formula.Term;
import org.mlsl.prover.encoding.SymbolicCar;

/** The channel that an edge picks and the values that it sends, worked out before the step. */
final class SymbolicMessage {
  private final ParameterisedSystem system;
  private final Configuration state;
  private final Sum index;
  private final Map<Integer, Integer> cars = new HashMap<>();
  private final Map<Integer, Sum> numbers = new HashMap<>();

  /** That the index or a value lies outside its domain, which is a modelling error. */
  final SmtFormula error;

  /** That each car which is sent out of a variable is the symbolic car that was given for it. */
  final SmtFormula given;

  /** Takes one of the named cars for each of the edge's {@link #storedCars}. */
  SymbolicMessage(
      ParameterisedSystem system,
      Configuration state,
      int sender,
      Edge edge,
      EdgeValues selected,
      Iterator<Integer> named) {
    this.system = system;
    this.state = state;
    this.index = index(sender, edge, selected);
    List<SmtFormula> legal = new ArrayList<>(List.of(exists(edge, index)));
    List<SmtFormula> same = new ArrayList<>();
    List<Term> values = edge.sync().map(Sync::values).orElse(List.of());
    for (int i = 0; i < values.size(); i++) {
      Term term = values.get(i);
      Domain domain = edge.sync().orElseThrow().channel().values().get(i);
      Sum value = ParameterisedSystem.value(term, system.numbers(state, sender, selected));
      legal.add(EdgeValues.liesIn(value, domain, Map.of()));
      if (!domain.isCars()) {
        numbers.put(i, value);
      } else if (isStored(term, edge)) {
        int chosen = named.next();
        SymbolicCar car = state.process(chosen).car();
        cars.put(i, chosen);
        same.add(car.present().and(value.eq(Sum.of(car.id()))));
      } else {
        cars.put(i, selected.cars().getOrDefault(term.toString(), sender));
      }
    }
    this.error = SmtFormula.all(legal).not();
    this.given = SmtFormula.all(same);
  }

  /** Returns the cars that an edge sends, other than ego and those that it selects. */
  static List<Term> storedCars(Edge edge) {
    List<Term> stored = new ArrayList<>();
    Sync sync = edge.sync().filter(Sync::sends).orElse(null);
    for (int i = 0; sync != null && i < sync.values().size(); i++) {
      if (sync.channel().values().get(i).isCars() && isStored(sync.values().get(i), edge)) {
        stored.add(sync.values().get(i));
      }
    }
    return stored;
  }

  private static boolean isStored(Term car, Edge edge) {
    return !car.equals(Term.ego()) && !edge.selections().containsKey(car.toString());
  }

  private Sum index(int car, Edge edge, EdgeValues selected) {
    return edge.sync()
        .flatMap(Sync::index)
        .map(term -> ParameterisedSystem.value(term, system.numbers(state, car, selected)))
        .orElse(Sum.ZERO);
  }

  private static SmtFormula exists(Edge edge, Sum channel) {
    return edge.sync()
        .flatMap(sync -> sync.channel().indexes())
        .map(indexes -> EdgeValues.liesIn(channel, indexes, Map.of()))
        .orElse(SmtFormula.TRUE);
  }

  /** Says that a receiving edge listens on the channel of this message. */
  SmtFormula isFor(int car, Edge edge, EdgeValues selected) {
    return index.eq(index(car, edge, selected));
  }

  /** Says that a receiving edge listens on no channel at all, which is a modelling error. */
  SmtFormula isMissedBy(int car, Edge edge, EdgeValues selected) {
    return exists(edge, index(car, edge, selected)).not();
  }

  /** Adds the names that a receiving edge gives to the values. */
  EdgeValues receivedBy(Edge edge, EdgeValues selected) {
    Map<String, Integer> moreCars = new HashMap<>(selected.cars());
    Map<String, Sum> moreNumbers = new HashMap<>(selected.numbers());
    List<Term> names = edge.sync().orElseThrow().values();
    cars.forEach((i, car) -> moreCars.put(names.get(i).toString(), car));
    numbers.forEach((i, number) -> moreNumbers.put(names.get(i).toString(), number));
    return new EdgeValues(moreCars, moreNumbers, selected.legal());
  }
}
