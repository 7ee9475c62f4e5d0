package org.mlsl.elaboration;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mlsl.acta.Sync;
import org.mlsl.formula.Term;
import org.mlsl.syntax.TermValues;
import org.mlsl.traffic.Rational;

/** Writes an edge of one instance out, for each value that it selects, sends or receives. */
final class EdgeCases {
  private final PlainController.Template template;
  private final Environment environment;
  private final Consumer<PlainEdge> visitor;
  private final @Nullable Sync sync;
  private final List<Operand> operands;

  /** The operands before this index are worked out, and the others received. */
  private final int workedOut;

  private final List<PlainEdge.Within> domains = new ArrayList<>();

  EdgeCases(
      PlainController.Template template, Environment environment, Consumer<PlainEdge> visitor) {
    this.template = template;
    this.environment = environment;
    this.visitor = visitor;
    this.sync = template.edge().sync().orElse(null);
    this.operands = sync == null ? List.of() : Operand.withReceived(sync);
    this.workedOut = sync == null ? 0 : Operand.of(sync).size();
  }

  void visit() {
    for (Map<String, Integer> selected : Selections.of(template.edge(), environment)) {
      domains.clear();
      List<Environment.Range> choices = new ArrayList<>();
      for (Operand operand : operands) {
        Environment.Range range = environment.range(operand.domain());
        Integer value = choices.size() < workedOut ? fixed(operand, selected, range) : null;
        if (value == null && choices.size() < workedOut) {
          domains.add(new PlainEdge.Within(operand.term(), range.low(), range.high()));
        }
        choices.add(value == null ? range : new Environment.Range(value, value, value));
      }
      if (sync == null) {
        visitor.accept(new PlainEdge(template, selected, null, List.of(), List.of(), false));
      } else {
        Selections.tuples(choices).forEach(message -> visit(sync, selected, message));
      }
      if ((sync == null || sync.sends()) && mayFail()) {
        visitor.accept(
            new PlainEdge(template, selected, null, List.of(), List.copyOf(domains), true));
      }
    }
  }

  private boolean mayFail() {
    return !template.guard().condition().isTotal() || !domains.isEmpty();
  }

  /** The value of an operand if no variable has a say in it and it lies in the range; else null. */
  private @Nullable Integer fixed(
      Operand operand, Map<String, Integer> selected, Environment.Range range) {
    if (!operand.isFixed(environment, selected.keySet())) {
      return null;
    }
    try {
      Rational value =
          TermValues.of(
              operand.term(),
              leaf ->
                  Rational.of(
                      Objects.requireNonNull(
                          selected.containsKey(leaf.toString())
                              ? selected.get(leaf.toString())
                              : environment.fixed(leaf))));
      return range.contains(value) ? value.intValueExact() : null;
    } catch (TermValues.Undefined e) {
      return null;
    }
  }

  private void visit(Sync used, Map<String, Integer> selected, List<Integer> message) {
    Map<String, Integer> values = new LinkedHashMap<>(selected);
    List<PlainEdge.Within> matches = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      Term term = operands.get(i).term();
      if (i >= workedOut) {
        values.put(term.toString(), message.get(i));
      } else if (domains.stream().anyMatch(domain -> domain.term().equals(term))) {
        matches.add(new PlainEdge.Within(term, message.get(i), message.get(i)));
      }
    }
    String channel = Operand.message(used.channel(), message, environment);
    visitor.accept(new PlainEdge(template, values, channel, matches, List.of(), false));
    // A receiver is asked only when there is a message, so it can fail only then.
    if (!used.sends() && mayFail()) {
      visitor.accept(new PlainEdge(template, values, channel, matches, List.copyOf(domains), true));
    }
  }
}
