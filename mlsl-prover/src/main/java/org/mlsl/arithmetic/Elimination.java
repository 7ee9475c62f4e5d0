package org.mlsl.arithmetic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mlsl.traffic.Rational;

/**
 * Removes a quantifier where that is cheap: by Fourier-Motzkin elimination from a conjunction of
 * bounds, and else by the virtual substitution of Loos and Weispfenning (1993).
 */
public final class Elimination {
  private static final int MOST_NEW_PARTS = 3000;

  /** The symbol's value at a bound, or just within it if the bound is strict. */
  private record Point(Sum value, boolean strict) {}

  private final Symbol symbol;
  private final Set<SmtFormula> seen = new HashSet<>();
  private final Set<Point> lower = new LinkedHashSet<>();
  private final Set<Point> upper = new LinkedHashSet<>();
  private boolean possible = true;

  private Elimination(Symbol symbol) {
    this.symbol = symbol;
  }

  /** Returns that some value of a symbol, the one of the highest level in it, satisfies a body. */
  public static SmtFormula exists(Symbol symbol, SmtFormula body) {
    if (body.level < symbol.level()) {
      return body;
    } else if (body.kind == SmtFormula.Kind.OR) {
      return SmtFormula.any(body.parts.stream().map(part -> exists(symbol, part)).toList());
    }
    List<SmtFormula> outside = new ArrayList<>();
    List<SmtFormula> inside = new ArrayList<>();
    for (SmtFormula part : body.kind == SmtFormula.Kind.AND ? body.parts : Set.of(body)) {
      (part.level < symbol.level() ? outside : inside).add(part);
    }
    outside.add(new Elimination(symbol).from(inside));
    return SmtFormula.all(outside);
  }

  private SmtFormula from(List<SmtFormula> conjuncts) {
    SmtFormula body = SmtFormula.all(conjuncts);
    collect(body);
    if (!possible) {
      return kept(body);
    }
    for (SmtFormula part : conjuncts) {
      if (part.kind == SmtFormula.Kind.WEAK
          && conjuncts.contains(SmtFormula.bound(Sum.ZERO.minus(part.sum), false))) {
        return at(body, point(part), 1, new HashMap<>());
      }
    }
    List<SmtFormula> cases = new ArrayList<>();
    List<SmtFormula> choices = conjuncts.stream().filter(part -> !part.isBound()).toList();
    if (choices.isEmpty()) {
      for (Point low : lower) {
        for (Point high : upper) {
          cases.add(SmtFormula.bound(high.value.minus(low.value), low.strict || high.strict));
        }
      }
      return SmtFormula.all(cases);
    } else if (choices.size() == 1) {
      SmtFormula bounds = SmtFormula.all(conjuncts.stream().filter(SmtFormula::isBound).toList());
      choices.get(0).parts.forEach(choice -> cases.add(exists(symbol, bounds.and(choice))));
      return SmtFormula.any(cases);
    }
    int side = lower.size() <= upper.size() ? 1 : -1;
    Set<Point> points = side > 0 ? lower : upper;
    if ((long) points.size() * seen.size() > MOST_NEW_PARTS) {
      return kept(body);
    }
    cases.add(at(body, null, side, new HashMap<>()));
    points.forEach(point -> cases.add(at(body, point, side, new HashMap<>())));
    return SmtFormula.any(cases);
  }

  private SmtFormula kept(SmtFormula body) {
    return SmtFormula.of(SmtFormula.Kind.EXISTS, Sum.of(symbol), Set.of(body));
  }

  private void collect(SmtFormula part) {
    if (part.level < symbol.level() || !seen.add(part)) {
      return;
    } else if (part.isQuantified()) {
      possible = false;
    } else if (part.isBound()) {
      Rational factor = part.sum.factor(symbol);
      // A whole number is sure to lie on its bound only if that bound is whole.
      possible &=
          !symbol.whole()
              || (part.sum.hasWholeParts() && factor.times(factor).equals(Rational.ONE));
      (factor.signum() > 0 ? lower : upper).add(point(part));
    } else {
      part.parts.forEach(this::collect);
    }
  }

  private Point point(SmtFormula bound) {
    Rational scale = Rational.of(-1).dividedBy(bound.sum.factor(symbol));
    return new Point(Sum.of(symbol).plus(scale, bound.sum), bound.kind == SmtFormula.Kind.STRICT);
  }

  /**
   * Substitutes a lower (side 1) or upper (-1) point; no point stands for infinity on that side.
   */
  private SmtFormula at(
      SmtFormula part, @Nullable Point point, int side, Map<SmtFormula, SmtFormula> done) {
    SmtFormula result = part.level < symbol.level() ? part : done.get(part);
    if (result != null) {
      return result;
    } else if (part.isBound()) {
      Rational factor = part.sum.factor(symbol);
      boolean growsInwards = factor.signum() == side;
      result =
          point == null
              ? SmtFormula.of(!growsInwards)
              : SmtFormula.bound(
                  part.sum.plus(factor, point.value.minus(Sum.of(symbol))),
                  point.strict ? !growsInwards : part.kind == SmtFormula.Kind.STRICT);
    } else {
      List<SmtFormula> parts = new ArrayList<>();
      part.parts.forEach(inner -> parts.add(at(inner, point, side, done)));
      result = SmtFormula.join(part.kind == SmtFormula.Kind.AND, parts);
    }
    done.put(part, result);
    return result;
  }
}
