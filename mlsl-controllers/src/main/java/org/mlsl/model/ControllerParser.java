package org.mlsl.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mlsl.acta.Action;
import org.mlsl.acta.Channel;
import org.mlsl.acta.Controller;
import org.mlsl.acta.Edge;
import org.mlsl.acta.IntVariable;
import org.mlsl.acta.Location;
import org.mlsl.elaboration.ClockRules;
import org.mlsl.formula.Formula;
import org.mlsl.formula.Term;
import org.mlsl.input.InputException;
import org.mlsl.syntax.FormulaParser;
import org.mlsl.syntax.Keywords;
import org.mlsl.syntax.Sort;
import org.mlsl.syntax.Spelling;
import org.mlsl.syntax.Token;
import org.mlsl.syntax.Tokens;
import org.mlsl.traffic.Rational;

/** Reads one controller, and is the scope of the formulas in it. */
final class ControllerParser extends ModelScope {
  private static final Set<String> MEMBERS = Keywords.union(Keywords.MEMBERS, Set.of("}"));

  /** A statement that starts with one of these shows that the closing brace is missing. */
  private static final Set<String> OUTSIDE =
      Keywords.union(Keywords.TASKS, Set.of("controller", "run", "def", "car"));

  private static final Set<String> RESUME = Keywords.union(MEMBERS, OUTSIDE);
  private static final int MAX_LOCALS = 1000;
  private static final int MAX_MEMBERS = 20_000;

  private final ModelReader reader;
  private final Tokens tokens;
  private final Token name;
  private final Controller.Builder builder;
  private final Set<String> locals = new HashSet<>();
  private final Set<String> locations = new HashSet<>();
  private final Set<String> faultyLocals = new HashSet<>();
  private final List<String> clocks = new ArrayList<>();
  private final Map<String, Integer> parameters = new HashMap<>();
  private final ClockRules rules = new ClockRules(clocks, parameters);
  private int members;

  ControllerParser(ModelReader reader, Tokens tokens) {
    super(reader.declarations);
    this.reader = reader;
    this.tokens = tokens;
    this.name = tokens.name("the name of a controller");
    this.builder = Controller.builder(name.text());
  }

  void controller() {
    boolean sound = reader.mistakes.statement(tokens, RESUME, this::header);
    while (!tokens.accept("}")) {
      if (reader.mistakes.isFull()) {
        return;
      } else if (tokens.atEnd() || OUTSIDE.contains(tokens.peek().text())) {
        throw tokens.unexpected("'}' to close " + name.text(), List.of());
      }
      sound &= reader.mistakes.statement(tokens, RESUME, this::member);
    }
    if (sound) {
      declarations.complete(declarations.controllers, name, name.blame(builder::build));
    }
  }

  private void header() {
    declarations.take("controller", name);
    if (tokens.accept("(") && !tokens.accept(")")) {
      do {
        Token parameter = local("a parameter");
        locals.add(parameter.text());
        parameters.put(parameter.text(), 0);
        tokens.expect("=");
        int value = tokens.whole("a parameter's default");
        parameter.blame(() -> builder.parameter(parameter.text(), value));
        parameters.put(parameter.text(), value);
      } while (tokens.accept(","));
      tokens.expect(")");
    }
    tokens.expect("{");
  }

  private Token local(String what) {
    Token local = tokens.name(what);
    ModelParser.requireRoom(
        local, locals.size(), MAX_LOCALS, "clocks, variables and parameters in a controller");
    if (!locations.isEmpty() && super.sortOf(local.text()) != null) {
      throw local.error(
          local + " hides a global name, so it must be declared before the first location");
    }
    return local;
  }

  private void member() {
    Token keyword = tokens.peek();
    ModelParser.requireRoom(keyword, members++, MAX_MEMBERS, "declarations in a controller");
    if (tokens.accept("clock")) {
      do {
        Token clock = local("the name of a clock");
        clock.blame(() -> builder.clock(clock.text()));
        locals.add(clock.text());
        clocks.add(clock.text());
      } while (tokens.accept(","));
    } else if (tokens.accept("int") || tokens.accept("lane")) {
      Token local = local("the name of a variable");
      try {
        IntVariable variable = ModelParser.variable(tokens, this, keyword, local);
        local.blame(() -> builder.variable(variable));
      } finally {
        locals.add(local.text());
      }
    } else if (tokens.accept("edge")) {
      edge(keyword);
    } else if (MEMBERS.contains(keyword.text())) {
      location();
    } else {
      faultyLocals.addAll(List.of(tokens.peek(1).text(), tokens.peek(2).text()));

      throw tokens.unexpected(
          keyword.startsLine()
              ? "a clock, variable, location or edge, or '}'"
              : "the end of this declaration",
          Keywords.union(MEMBERS, Keywords.CLAUSES, Set.of("rate")));
    }
  }

  private void location() {
    Token marker = tokens.peek();
    boolean trailing = markerEndsLine();
    boolean initial = tokens.accept("initial");
    boolean urgent = tokens.accept("urgent");
    boolean committed = !urgent && tokens.accept("committed");
    faultyLocals.add(tokens.peek(1).text());
    String advice =
        "it stands before the word 'location', as in '" + marker.text() + " location a'";
    if (trailing && !tokens.peek().is("location")) {
      throw marker.error(marker + " cannot end a declaration: " + advice);
    }
    tokens.expect("location");
    Token label = tokens.word("the name of a location");
    if (trailing) {
      reader.warn(
          marker,
          marker + " ends this line, but applies to the next location, " + label + ": " + advice);
    }
    Location location = Location.named(label.text()).withPlace(label.place());
    if (tokens.accept("invariant")) {
      Token first = tokens.peek();
      Formula invariant = reader.sizeLimit.formula(tokens, this);
      first.blame(() -> rules.invariant(invariant));
      location = location.withInvariant(invariant);
    }
    Location complete =
        rated(urgent ? location.urgent() : committed ? location.committed() : location);
    label.blame(() -> initial ? builder.initial(complete) : builder.location(complete));
    locations.add(label.text());
    faultyLocals.remove(label.text());
  }

  /** Tells whether the next words are markers that end the line of an earlier declaration. */
  private boolean markerEndsLine() {
    if (locations.isEmpty() || tokens.peek().startsLine() || !isMarker(tokens.peek())) {
      return false;
    }
    Token second = tokens.peek(1);
    return second.startsLine() || (isMarker(second) && tokens.peek(2).startsLine());
  }

  private static boolean isMarker(Token token) {
    return token.is("initial") || token.is("urgent") || token.is("committed");
  }

  private Location rated(Location location) {
    Token keyword = tokens.peek();
    if (!tokens.accept("rate")) {
      return location;
    }
    Token first = tokens.peek();
    Rational rate = tokens.number("a rate, such as 2 or 1/3");
    if (tokens.peek().is("invariant")) {
      throw tokens.peek().error("the invariant comes before the rate");
    } else if (location.isUrgent()
        || location.isCommitted()
        || !rules.invariant(location.invariant()).clocks().isEmpty()) {
      throw keyword.error(
          "a rate is for a location in which time can pass for ever, and the delay in "
              + location.name()
              + " has a bound");
    }
    return first.blame(() -> location.withRate(rate));
  }

  private void edge(Token keyword) {
    String source = end();
    tokens.expect("->");
    Edge edge = Edge.of(source, end()).withPlace(keyword.place());
    Token guard = tokens.peek(1);
    if (tokens.accept("when")) {
      edge = edge.when(reader.sizeLimit.formula(tokens, this));
    }
    if (tokens.peek().is("send") || tokens.peek().is("receive")) {
      edge = synchronised(edge, tokens.next().is("send"));
    }
    Edge guarded = edge;
    guard.blame(() -> rules.guard(guarded));
    List<Action> actions = new ArrayList<>();
    if (tokens.accept("do")) {
      do {
        actions.add(action());
      } while (tokens.accept(","));
    }
    builder.edge(edge.then(actions.toArray(new Action[0])));
  }

  private String end() {
    Token label = tokens.word("a location");
    if (!locations.contains(label.text())) {
      throw faultyLocals.contains(label.text())
          ? new InputException(List.of())
          : label.error(
              "no location " + label + " is declared" + Spelling.hint(label.text(), locations));
    }
    return label.text();
  }

  private Edge synchronised(Edge edge, boolean sends) {
    Token label = tokens.word("a channel");
    Channel channel =
        label.blame(() -> declarations.find(declarations.channels, "channel", label.text()));
    if (!tokens.accept("[")) {
      return label.blame(() -> sends ? edge.send(channel) : edge.receive(channel));
    }
    String car = new FormulaParser(tokens, this).car().name();
    tokens.expect("]");
    return label.blame(() -> sends ? edge.send(channel, car) : edge.receive(channel, car));
  }

  private Action action() {
    Token first = tokens.peek();
    FormulaParser parser = new FormulaParser(tokens, this);
    Action action;
    if (tokens.peek(1).is(":=") || (tokens.peek(1).is("=") && sortOf(first.text()) != null)) {
      if (!(parser.number("a variable or clock") instanceof Term.Variable target)) {
        throw first.error("only a variable or clock can be assigned");
      }
      tokens.expect(":=");
      action = Action.assign(target.name(), parser.number("a value"));
    } else if (tokens.accept("claim") || tokens.accept("keep")) {
      tokens.expect("(");
      Term lane = parser.number("a lane");
      tokens.expect(")");
      action = first.is("claim") ? Action.claim(lane) : Action.keep(lane);
    } else if (tokens.accept("unclaim") || tokens.accept("reserve")) {
      action = first.is("unclaim") ? Action.unclaim() : Action.reserve();
    } else {
      throw tokens.unexpected(
          "an action: claim(lane), unclaim, reserve, keep(lane) or name := value",
          Keywords.ACTIONS);
    }
    return first.blame(
        () -> {
          rules.check(action);
          return action;
        });
  }

  @Override
  public @Nullable Sort sortOf(String used) {
    return locals.contains(used) || used.equals("start") ? Sort.NUMBER : super.sortOf(used);
  }

  @Override
  public Collection<String> names() {
    Set<String> names = new HashSet<>(super.names());
    names.addAll(locals);
    return names;
  }

  @Override
  public boolean hides(String used) {
    return locals.contains(used);
  }

  @Override
  public @Nullable String whyNot(String used) {
    if (faultyLocals.contains(used)) {
      throw new InputException(List.of());
    }
    return locals.contains(used) ? null : super.whyNot(used);
  }
}
