package org.mlsl.product;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mlsl.ground.Expression;

/** An expression compiled for packed states. It is safe to share between threads. */
public abstract class CompiledCondition {
  private static final int MOST_TABLE_BITS = 14;

  // On a long road, large tables for each car would fill the memory and stay mostly empty.
  private static final int MANY_CELLS = 500;
  private static final int MOST_BITS_AMONG_MANY_CELLS = 10;

  public abstract boolean holds(long[] state);

  /** Compiles expressions, and each only once. */
  static final class Compiler {
    private final Field[] fields;
    private final Map<Expression, CompiledCondition> compiled = new HashMap<>();

    Compiler(Field[] fields) {
      this.fields = fields;
    }

    CompiledCondition compile(Expression expression) {
      CompiledCondition condition = compiled.get(expression);
      if (condition == null) {
        Field[] read = fields(expression.reads());
        int bits = 0;
        for (Field field : read) {
          bits += Long.bitCount(field.mask());
        }
        condition =
            bits <= (fields.length > MANY_CELLS ? MOST_BITS_AMONG_MANY_CELLS : MOST_TABLE_BITS)
                ? new Table(read, bits, direct(expression, false))
                : direct(expression, true);
        compiled.put(expression, condition);
      }
      return condition;
    }

    private Field[] fields(Collection<Integer> cells) {
      Field[] read = new Field[cells.size()];
      int count = 0;
      for (int cell : cells) {
        read[count++] = fields[cell];
      }
      return read;
    }

    private CompiledCondition direct(Expression expression, boolean tableParts) {
      if (expression instanceof Expression.Atom atom) {
        return new Atom(atom, fields(atom.cells()));
      }
      List<Expression> parts =
          expression instanceof Expression.Iff iff
              ? List.of(iff.left(), iff.right())
              : ((Expression.Junction) expression).parts();
      CompiledCondition[] conditions = new CompiledCondition[parts.size()];
      for (int i = 0; i < conditions.length; i++) {
        conditions[i] = tableParts ? compile(parts.get(i)) : direct(parts.get(i), false);
      }
      return expression instanceof Expression.Junction junction
          ? new Junction(junction.all(), conditions)
          : new Iff(conditions[0], conditions[1]);
    }
  }

  /** The answers for each value of a few cells, filled in as they are asked for. */
  private static final class Table extends CompiledCondition {
    private static final byte TRUE = 1;
    private static final byte FALSE = 2;

    private final Field[] read;
    private final CompiledCondition source;

    // Threads may race to fill an entry, but they write the same byte.
    private final byte[] answers;

    Table(Field[] read, int bits, CompiledCondition source) {
      this.read = read;
      this.source = source;
      this.answers = new byte[1 << bits];
    }

    @Override
    public boolean holds(long[] state) {
      long key = 0;
      for (Field field : read) {
        key = key * (field.mask() + 1) + field.stored(state);
      }
      byte answer = answers[(int) key];
      if (answer == 0) {
        answer = source.holds(state) ? TRUE : FALSE;
        answers[(int) key] = answer;
      }
      return answer == TRUE;
    }
  }

  private static final class Atom extends CompiledCondition {
    private final Expression.Atom atom;
    private final Field[] read;

    Atom(Expression.Atom atom, Field[] read) {
      this.atom = atom;
      this.read = read;
    }

    @Override
    public boolean holds(long[] state) {
      long[] values = new long[read.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = read[i].get(state);
      }
      return atom.test().holds(values) == atom.positive();
    }
  }

  private static final class Junction extends CompiledCondition {
    private final boolean all;
    private final CompiledCondition[] parts;

    Junction(boolean all, CompiledCondition[] parts) {
      this.all = all;
      this.parts = parts;
    }

    @Override
    public boolean holds(long[] state) {
      for (CompiledCondition part : parts) {
        if (part.holds(state) != all) {
          return !all;
        }
      }
      return all;
    }
  }

  private static final class Iff extends CompiledCondition {
    private final CompiledCondition left;
    private final CompiledCondition right;

    Iff(CompiledCondition left, CompiledCondition right) {
      this.left = left;
      this.right = right;
    }

    @Override
    public boolean holds(long[] state) {
      return left.holds(state) == right.holds(state);
    }
  }
}
