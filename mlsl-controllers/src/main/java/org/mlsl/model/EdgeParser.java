package org.mlsl.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlsl.acta.Action;
import org.mlsl.acta.Channel;
import org.mlsl.acta.Domain;
import org.mlsl.acta.Edge;
import org.mlsl.elaboration.Types;
import org.mlsl.formula.Term;
import org.mlsl.syntax.DataType;
import org.mlsl.syntax.FormulaParser;
import org.mlsl.syntax.Keywords;
import org.mlsl.syntax.Token;
import org.mlsl.syntax.Tokens;
import org.mlsl.syntax.Variables;

/** Reads one edge, and is the scope of the formulas in it. */
final class EdgeParser extends ModelScope {
  private static final int MOST_TOKENS_OF_A_GUARD = 100_000;

  private final ModelReader reader;
  private final Tokens tokens;
  private final ControllerParser controller;

  /** The names that the edge selects and receives. */
  private final Map<String, DataType> bound = new HashMap<>();

  EdgeParser(ModelReader reader, Tokens tokens, ControllerParser controller) {
    super(reader.declarations);
    this.reader = reader;
    this.tokens = tokens;
    this.controller = controller;
  }

  /** Reads what follows the target. The words of UPPAAL are read beside ours. */
  Edge edge(Edge bare) {
    Edge edge = tokens.accept("select") ? selections(bare) : bare;
    bindReceived();
    boolean guarded = clause("when", "guard");
    Token guard = tokens.peek();
    if (guarded) {
      edge = edge.when(reader.sizeLimit.formula(tokens, this));
    }
    if (clause("send")) {
      edge = synchronised(edge, true);
    } else if (clause("receive")) {
      edge = synchronised(edge, false);
    } else if (clause("sync") || startsMarkedChannel()) {
      edge = synchronised(edge, markedAsSent());
    }
    Edge complete = edge;
    guard.blame(() -> controller.rules().guard(complete));
    List<Action> actions = new ArrayList<>();
    if (clause("do", "assign")) {
      do {
        actions.add(new ActionParser(reader.sizeLimit, tokens, this).action(controller.rules()));
      } while (tokens.accept(","));
    }
    return edge.then(actions.toArray(new Action[0]));
  }

  /** Takes one of the words, with the semicolon that may close the clause before it. */
  private boolean clause(String... words) {
    int at = tokens.peek().is(";") ? 1 : 0;
    if (Stream.of(words).noneMatch(tokens.peek(at)::is)) {
      return false;
    }
    tokens.accept(";");
    tokens.next();
    return true;
  }

  private Edge selections(Edge bare) {
    Edge edge = bare;
    do {
      Token name = tokens.name("a name to select a value for");
      tokens.expect("in", ":");
      Token first = tokens.peek();
      Domain domain = new DataParser(tokens, this).domain("cars");
      if (domain.bounds().stream()
          .anyMatch(term -> !Variables.of(term).stream().allMatch(controller::isConstant))) {
        throw first.error(
            "the bounds of a select cannot have a variable; select from a wider range, and narrow it with 'when'");
      }
      bind(name, domain);
      edge = edge.select(name.text(), domain);
    } while (tokens.accept(","));
    return edge;
  }

  /** Tells whether {@code c!} or {@code c[i]?} comes next. */
  private boolean startsMarkedChannel() {
    Token mark = tokens.peek(afterIndex(1));
    return tokens.peek().kind() == Token.Kind.WORD
        && (mark.is("!") || mark.is("?"))
        && (declarations.channels.containsKey(tokens.peek().text()) || tokens.peek().touches(mark));
  }

  private boolean markedAsSent() {
    Token mark = tokens.peek(afterIndex(1));
    if (!mark.is("!") && !mark.is("?")) {
      throw tokens
          .peek()
          .error(
              "say whether the edge sends or receives: send c, receive c, or with values send c(v)");
    }
    return mark.is("!");
  }

  /** Returns the distance of the token after the square brackets, if any, at a distance. */
  private int afterIndex(int from) {
    int next = from;
    for (int open = 0; (open > 0 || tokens.peek(next).is("[")) && !endsEdge(next); next++) {
      open += tokens.peek(next).is("[") ? 1 : tokens.peek(next).is("]") ? -1 : 0;
    }
    return next;
  }

  boolean isBound(String name) {
    return bound.containsKey(name);
  }

  private void bind(Token name, Domain domain) {
    if (typeOf(name.text()) != null) {
      throw name.error(
          name
              + " is already declared, and an edge gives what it selects or receives a new name;"
              + " then compare that with "
              + name.text()
              + " after 'when', or assign it after 'do'");
    }
    bound.put(name.text(), Types.of(domain));
  }

  /** The guard stands before the names that are received, and can use them. */
  private void bindReceived() {
    if (declarations.channels.values().stream().allMatch(channel -> channel.values().isEmpty())) {
      return;
    }
    for (int at = 0; at < MOST_TOKENS_OF_A_GUARD && !endsEdge(at); at++) {
      Channel channel =
          tokens.peek(at).is("receive")
              ? declarations.channels.get(tokens.peek(at + 1).text())
              : null;
      if (channel != null) {
        int next = afterIndex(at + 2);
        for (Domain domain : channel.values()) {
          Token name = tokens.peek(next + 1);
          if ((tokens.peek(next).is("(") || tokens.peek(next).is(","))
              && name.kind() == Token.Kind.WORD) {
            bind(name, domain);
            next += 2;
          }
        }
        return;
      }
    }
  }

  private boolean endsEdge(int at) {
    Token token = tokens.peek(at);
    return token.kind() == Token.Kind.END
        || token.is("}")
        || (token.is("edge")
            && tokens.peek(at + 1).kind() == Token.Kind.WORD
            && tokens.peek(at + 2).is("->"));
  }

  private Edge synchronised(Edge edge, boolean sends) {
    Token label = tokens.word("a channel");
    Channel channel =
        label.blame(() -> declarations.find(declarations.channels, "channel", label.text()));
    Edge plain;
    if (channel.indexes().isEmpty() && tokens.peek().is("[")) {
      throw label.error(label + " is a single channel, and takes no index");
    } else if (tokens.accept("[")) {
      Term index = operand(channel.indexes().orElse(Domain.cars()), "an index");
      tokens.expect("]");
      plain =
          label.blame(() -> sends ? edge.sendAt(channel, index) : edge.receiveAt(channel, index));
    } else {
      plain = label.blame(() -> sends ? edge.send(channel) : edge.receive(channel));
    }
    Token mark = tokens.peek();
    if (mark.is(sends ? "?" : "!")) {
      throw mark.error("c! is 'send c' and c? is 'receive c', so this edge says both");
    } else if (tokens.accept(sends ? "!" : "?") && !channel.values().isEmpty()) {
      throw mark.error(
          "a channel with values is written "
              + (sends ? "send " : "receive ")
              + channel.name()
              + (channel.indexes().isPresent() ? "[i](v)" : "(v)"));
    }
    List<Term> values = new ArrayList<>();
    if (tokens.accept("(") && !tokens.accept(")")) {
      do {
        if (values.size() == channel.values().size()) {
          throw tokens.peek().error("this value is one too many for '" + channel + "'");
        }
        values.add(sends ? operand(channel.values().get(values.size()), "a value") : received());
      } while (tokens.accept(","));
      tokens.expect(")");
    }
    return label.blame(() -> plain.carrying(values.toArray(new Term[0])));
  }

  private Term received() {
    if (tokens.peek().kind() == Token.Kind.NUMBER) {
      throw tokens
          .peek()
          .error(
              "a receiver names the value; to accept only this one, write: when k = "
                  + tokens.peek().text()
                  + " receive ...(k)");
    }
    return Term.variable(tokens.name("a new name for the value").text());
  }

  private Term operand(Domain domain, String what) {
    Token first = tokens.peek();
    FormulaParser parser = new FormulaParser(tokens, this);
    Term term = domain.isCars() ? parser.car("a car") : parser.number(what);
    if (!Collections.disjoint(Variables.of(term), controller.rules().clocks())) {
      throw first.error("a clock cannot be sent, or pick a channel");
    }
    return term;
  }

  @Override
  public @Nullable DataType typeOf(String name) {
    return bound.containsKey(name) ? bound.get(name) : controller.typeOf(name);
  }

  @Override
  public @Nullable Term constant(String name) {
    return controller.constant(name);
  }

  @Override
  public Collection<String> names() {
    return Keywords.union(Set.copyOf(controller.names()), bound.keySet());
  }

  @Override
  public boolean hides(String name) {
    return bound.containsKey(name) || controller.hides(name);
  }

  @Override
  public boolean isCarVariable(String name) {
    return controller.isCarVariable(name);
  }

  @Override
  public @Nullable String whyNot(String name) {
    return bound.containsKey(name) ? null : controller.whyNot(name);
  }
}
