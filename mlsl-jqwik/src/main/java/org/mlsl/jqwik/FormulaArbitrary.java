package org.mlsl.jqwik;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.arbitraries.ArbitraryDecorator;
import org.mlsl.formula.Formula;
import org.mlsl.formula.Relation;
import org.mlsl.formula.Term;
import org.mlsl.traffic.Rational;

/** Formulas that shrink by losing operators. Each method returns a changed copy. */
public final class FormulaArbitrary extends ArbitraryDecorator<Formula> {
  private static final int ATOMS = 8;
  private static final int UNARY = 6;
  private static final List<BinaryOperator<Formula>> BINARY =
      List.of(
          Formula::and,
          Formula::chop,
          Formula::or,
          Formula::over,
          Formula::implies,
          Formula::iff,
          Formula::chop);

  /** One step of a stack machine; any list of steps makes a formula. */
  private record Instruction(int operation, int first, int second) {}

  private int size = 10;
  private boolean measures = true;
  private List<String> cars = List.of("ego");

  FormulaArbitrary() {}

  /** Returns formulas that are built in so many steps at most, in place of 10. */
  public FormulaArbitrary withMaxSize(int steps) {
    if (steps < 1) {
      throw new IllegalArgumentException("a formula takes at least 1 step, not " + steps);
    }
    FormulaArbitrary copy = typedClone();
    copy.size = steps;
    return copy;
  }

  /**
   * Returns formulas whose free names are among these cars or car variables, in place of {@code
   * ego}.
   */
  public FormulaArbitrary withNames(String first, String... more) {
    FormulaArbitrary copy = typedClone();
    copy.cars = List.copyOf(Stream.concat(Stream.of(first), Stream.of(more)).toList());
    return copy;
  }

  /** Returns formulas without {@code len} and {@code width}. */
  public FormulaArbitrary withoutMeasures() {
    FormulaArbitrary copy = typedClone();
    copy.measures = false;
    return copy;
  }

  @Override
  protected Arbitrary<Formula> arbitrary() {
    return Combinators.combine(
            MlslArbitraries.upTo(ATOMS + UNARY + BINARY.size() - 1),
            MlslArbitraries.upTo(59),
            MlslArbitraries.upTo(11))
        .as(Instruction::new)
        .list()
        .ofMinSize(1)
        .ofMaxSize(size)
        .withSizeDistribution(RandomDistribution.uniform())
        .map(this::build);
  }

  private Formula build(List<Instruction> instructions) {
    List<String> bound =
        Stream.of("c", "d")
            .map(
                name ->
                    Stream.concat(
                            Stream.of(name),
                            Stream.iterate(1, number -> number + 1).map(number -> name + number))
                        .filter(fresh -> !cars.contains(fresh))
                        .findFirst()
                        .orElseThrow())
            .toList();
    List<String> names = Stream.concat(cars.stream(), bound.stream()).toList();
    Deque<Formula> stack = new ArrayDeque<>();
    for (Instruction step : instructions) {
      if (step.operation() < ATOMS || stack.isEmpty()) {
        stack.push(atom(step, names));
      } else if (step.operation() < ATOMS + UNARY) {
        stack.push(unary(step, stack.pop(), names, bound));
      } else {
        Formula right =
            stack.size() > 1
                ? stack.pop()
                : atom(new Instruction(step.second() % ATOMS, step.first(), step.second()), names);
        stack.push(BINARY.get(step.operation() - ATOMS - UNARY).apply(stack.pop(), right));
      }
    }
    Formula formula = stack.pop();
    while (!stack.isEmpty()) {
      formula =
          BINARY
              .get(instructions.get(stack.size()).first() % BINARY.size())
              .apply(stack.pop(), formula);
    }
    for (String variable : bound) {
      formula =
          formula.freeVariables().contains(variable) ? Formula.exists(variable, formula) : formula;
    }
    return formula;
  }

  private Formula atom(Instruction step, List<String> names) {
    String car = names.get(step.first() % names.size());
    List<Relation> relations = List.of(Relation.values());
    Relation relation = relations.get(step.first() % relations.size());
    return switch (step.operation() % (measures ? ATOMS : ATOMS - 2)) {
      case 0 -> Formula.truth(step.first() % 4 < 3);
      case 1 -> Formula.free();
      case 2, 3 -> Formula.re(car);
      case 4 -> Formula.cl(car);
      case 5 -> Term.variable(car).ne(Term.variable(names.get(step.second() % names.size())));
      case 6 -> new Formula.Comparison(Term.width(), relation, Term.of(step.second() % 4));
      default ->
          new Formula.Comparison(
              Term.length(),
              relation,
              Term.of(
                  step.second() < 8
                      ? Rational.of(step.second())
                      : Rational.of(step.second() - 7, 3)));
    };
  }

  private static Formula unary(
      Instruction step, Formula body, List<String> names, List<String> bound) {
    String variable = bound.get(step.first() % bound.size());
    return switch (step.operation() - ATOMS) {
      case 0 -> body.not();
      case 1, 2 -> body.somewhere();
      case 3 -> Formula.exists(variable, body);
      case 4 -> step.second() % 2 == 0 ? Formula.forall(variable, body) : body.everywhere();
      default -> body.at(names.get(step.first() % names.size()));
    };
  }
}
