package org.mlsl.ground;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;

/** A condition on the discrete state, with negations on its atoms. */
public sealed interface Expression {
  /** A test of some cells, or its negation. */
  record Atom(CellTest test, List<Integer> cells, boolean positive) implements Expression {}

  /** All of the parts, or any of them. With no parts, these are true and false. */
  record Junction(boolean all, List<Expression> parts) implements Expression {}

  /** Both sides have the same truth. */
  record Iff(Expression left, Expression right) implements Expression {}

  static Expression constant(boolean value) {
    return new Junction(value, List.of());
  }

  static Expression is(int cell, long value) {
    return new Atom(new CellTest.Is(value), List.of(cell), true);
  }

  /** Joins parts, without constants, repeats or nested junctions of the same kind. */
  static Expression junction(boolean all, Collection<Expression> parts) {
    Set<Expression> open = new LinkedHashSet<>();
    for (Expression part : parts) {
      if (part.isConstant(!all)) {
        return part;
      }
      open.addAll(part.parts(all));
    }
    return open.size() == 1 ? open.iterator().next() : new Junction(all, List.copyOf(open));
  }

  static Expression iff(Expression left, Expression right) {
    if (left.isConstant(true) || left.isConstant(false)) {
      return left.isConstant(true) ? right : right.not();
    }
    return right.isConstant(true) || right.isConstant(false)
        ? iff(right, left)
        : new Iff(left, right);
  }

  default boolean isConstant(boolean value) {
    return this instanceof Junction junction
        && junction.all() == value
        && junction.parts().isEmpty();
  }

  /** The conjuncts if {@code all}, and otherwise the disjuncts. */
  default List<Expression> parts(boolean all) {
    return this instanceof Junction junction && junction.all() == all
        ? junction.parts()
        : List.of(this);
  }

  default Expression not() {
    if (this instanceof Atom atom) {
      return new Atom(atom.test(), atom.cells(), !atom.positive());
    } else if (this instanceof Iff iff) {
      return new Iff(iff.left(), iff.right().not());
    }
    Junction junction = (Junction) this;
    List<Expression> parts = new ArrayList<>();
    for (Expression part : junction.parts()) {
      parts.add(part.not());
    }
    return new Junction(!junction.all(), parts);
  }

  /** Evaluates it, without compiling. */
  default boolean holds(IntToLongFunction cells) {
    if (this instanceof Atom atom) {
      return atom.test().holds(atom.cells().stream().mapToLong(cells::applyAsLong).toArray())
          == atom.positive();
    } else if (this instanceof Iff iff) {
      return iff.left().holds(cells) == iff.right().holds(cells);
    }
    Junction junction = (Junction) this;
    return junction.parts().stream().anyMatch(part -> part.holds(cells) != junction.all())
        != junction.all();
  }

  default Expression and(Expression other) {
    return junction(true, List.of(this, other));
  }

  default Expression or(Expression other) {
    return junction(false, List.of(this, other));
  }

  /** The cells that it reads, in order of occurrence. */
  default Set<Integer> reads() {
    Set<Integer> cells = new LinkedHashSet<>();
    addReads(cells);
    return cells;
  }

  private void addReads(Set<Integer> cells) {
    if (this instanceof Atom atom) {
      cells.addAll(atom.cells());
    } else if (this instanceof Iff iff) {
      iff.left().addReads(cells);
      iff.right().addReads(cells);
    } else {
      for (Expression part : ((Junction) this).parts()) {
        part.addReads(cells);
      }
    }
  }

  /** Replaces each atom, and simplifies. */
  default Expression map(Function<Atom, Expression> change) {
    if (this instanceof Atom atom) {
      return change.apply(atom);
    } else if (this instanceof Iff iff) {
      return iff(iff.left().map(change), iff.right().map(change));
    }
    Junction junction = (Junction) this;
    List<Expression> parts = new ArrayList<>();
    for (Expression part : junction.parts()) {
      parts.add(part.map(change));
    }
    return junction(junction.all(), parts);
  }

  default Expression renumbered(IntUnaryOperator numbers) {
    if (this instanceof Atom atom) {
      return new Atom(atom.test(), renumbered(atom.cells(), numbers), atom.positive());
    } else if (this instanceof Iff iff) {
      return new Iff(iff.left().renumbered(numbers), iff.right().renumbered(numbers));
    }
    Junction junction = (Junction) this;
    List<Expression> parts = new ArrayList<>(junction.parts().size());
    for (Expression part : junction.parts()) {
      parts.add(part.renumbered(numbers));
    }
    return new Junction(junction.all(), parts);
  }

  static List<Integer> renumbered(List<Integer> cells, IntUnaryOperator numbers) {
    List<Integer> renumbered = new ArrayList<>(cells.size());
    for (int cell : cells) {
      renumbered.add(numbers.applyAsInt(cell));
    }
    return renumbered;
  }

  /** Returns a condition on the known cells alone that holds wherever this one can. */
  default Expression weakened(IntPredicate known) {
    if (this instanceof Junction junction) {
      List<Expression> parts = new ArrayList<>();
      for (Expression part : junction.parts()) {
        parts.add(part.weakened(known));
      }
      return junction(junction.all(), parts);
    }
    return readsOnly(known) ? this : constant(true);
  }

  default boolean readsOnly(IntPredicate known) {
    if (this instanceof Atom atom) {
      for (int cell : atom.cells()) {
        if (!known.test(cell)) {
          return false;
        }
      }
    } else if (this instanceof Iff iff) {
      return iff.left().readsOnly(known) && iff.right().readsOnly(known);
    } else if (this instanceof Junction junction) {
      for (Expression part : junction.parts()) {
        if (!part.readsOnly(known)) {
          return false;
        }
      }
    }
    return true;
  }

  /** The number of its atoms. */
  default int size() {
    if (this instanceof Atom) {
      return 1;
    } else if (this instanceof Iff iff) {
      return iff.left().size() + iff.right().size();
    }
    int size = 0;
    for (Expression part : ((Junction) this).parts()) {
      size += part.size();
    }
    return size;
  }
}
