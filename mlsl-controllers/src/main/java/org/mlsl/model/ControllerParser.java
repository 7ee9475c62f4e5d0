package org.mlsl.model;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mlsl.acta.Controller;
import org.mlsl.acta.Domain;
import org.mlsl.acta.Edge;
import org.mlsl.acta.IntVariable;
import org.mlsl.acta.Location;
import org.mlsl.elaboration.ClockRules;
import org.mlsl.elaboration.Types;
import org.mlsl.formula.Formula;
import org.mlsl.formula.Term;
import org.mlsl.input.InputException;
import org.mlsl.syntax.DataType;
import org.mlsl.syntax.FormulaParser;
import org.mlsl.syntax.Keywords;
import org.mlsl.syntax.Spelling;
import org.mlsl.syntax.Token;
import org.mlsl.syntax.Tokens;
import org.mlsl.syntax.Variables;

/** Reads one controller, and is the scope of the formulas in it. */
final class ControllerParser extends ModelScope {
  private static final Set<String> MEMBERS = Keywords.union(Keywords.MEMBERS, Set.of("}"));

  /** A statement that starts with one of these shows that the closing brace is missing. */
  private static final Set<String> OUTSIDE =
      Keywords.union(Keywords.TASKS, Set.of("controller", "run", "def"));

  private static final Set<String> RESUME = Keywords.union(MEMBERS, OUTSIDE);
  private static final int MAX_LOCALS = 1000;
  private static final int MAX_MEMBERS = 20_000;

  private final ModelReader reader;
  private final Tokens tokens;
  private final Token name;
  private final Controller.Builder builder;
  private final Map<String, DataType> locals = new HashMap<>();
  private final Set<String> locations = new HashSet<>();
  private final Set<String> faultyLocations = new HashSet<>();
  private final Set<String> faultyLocals = new HashSet<>();

  private final Map<String, Integer> parameters = new HashMap<>();
  private final Set<String> clocks;
  private final ClockRules rules;
  private int members;

  ControllerParser(ModelReader reader, Tokens tokens) {
    super(reader.declarations);
    this.reader = reader;
    this.tokens = tokens;
    this.name = tokens.name("the name of a controller");
    this.clocks = new HashSet<>(declarations.clocks.keySet());
    this.rules = new ClockRules(clocks, parameters);
    this.builder = Controller.builder(name.text());
  }

  void controller() {
    boolean sound = reader.mistakes.header(tokens, RESUME, this::header);
    while (!tokens.accept("}")) {
      if (reader.mistakes.isFull() || declarations.incomplete) {
        return;
      } else if (tokens.atEnd()
          || OUTSIDE.contains(tokens.peek().text())
          || (tokens.peek().is("car") && tokens.peek(2).is("at"))) {
        throw tokens.unexpected(
            "'}' to close "
                + name.text()
                + (tokens.peek().is("def") ? ", since a def stands outside controllers" : ""),
            List.of());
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
        skipType();
        Token parameter = local("a parameter");
        locals.put(parameter.text(), DataType.NUMBER);
        parameters.put(parameter.text(), 0);
        if (!tokens.accept("=")) {
          throw parameter.error(
              "a parameter needs a default, as in: controller "
                  + name.text()
                  + "("
                  + parameter.text()
                  + " = 0)");
        }
        int value = Numbers.whole(tokens, new ModelScope(declarations), "a parameter's default");
        parameter.blame(() -> builder.parameter(parameter.text(), value));
        parameters.put(parameter.text(), value);
      } while (tokens.accept(","));
      tokens.expect(")");
    }
    tokens.expect("{");
  }

  /** Reads the {@code const int} that UPPAAL has before a parameter. */
  private void skipType() {
    for (String word : List.of("const", "int")) {
      if (tokens.peek(1).kind() == Token.Kind.WORD) {
        tokens.accept(word);
      }
    }
    Token next = tokens.peek(1);
    if (next.kind() == Token.Kind.WORD || next.is("&") || next.is("[")) {
      // The names that follow are unknown, so the body could only complain of them.
      declarations.incomplete = true;
      throw tokens
          .peek()
          .error(
              "a parameter is a whole number with a default, as in (id = 0); it can be the index of"
                  + " a global array or channel");
    }
  }

  private Token local(String what) {
    Token local = tokens.name(what);
    ModelParser.requireRoom(
        local, locals.size(), MAX_LOCALS, "clocks, variables and parameters in a controller");
    if (!locations.isEmpty() && super.typeOf(local.text()) != null) {
      throw local.error(
          local + " hides a global name, so it must be declared before the first location");
    }
    clocks.remove(local.text());
    return local;
  }

  private void member() {
    Token keyword = tokens.peek();
    ModelParser.requireRoom(keyword, members++, MAX_MEMBERS, "declarations in a controller");
    if (tokens.accept("clock")) {
      do {
        Token clock = local("the name of a clock");
        faultyLocals.add(clock.text());
        DataParser.endClock(tokens);
        faultyLocals.remove(clock.text());
        clock.blame(() -> builder.clock(clock.text()));
        locals.put(clock.text(), DataType.NUMBER);
        clocks.add(clock.text());
      } while (tokens.accept(","));
    } else if (tokens.accept("int")
        || tokens.accept("lane")
        || tokens.accept("bool")
        || tokens.accept("car")) {
      variables(keyword);
    } else if (tokens.accept("edge")) {
      String source = end();
      tokens.expect("->");
      builder.edge(
          new EdgeParser(reader, tokens, this)
              .edge(Edge.of(source, end()).withPlace(keyword.place())));
    } else if (MEMBERS.contains(keyword.text()) && !startsUrgentChannel()) {
      location();
    } else {
      throw strayMember(keyword);
    }
  }

  private boolean startsUrgentChannel() {
    return tokens.peek().is("urgent")
        && (tokens.peek(1).is("chan") || tokens.peek(1).is("broadcast"));
  }

  private InputException strayMember(Token first) {
    // What depends on a misspelt declaration should not be reported as well.
    faultyLocals.addAll(Mistakes.wordsOnLine(tokens));
    if (first.is("chan") || first.is("broadcast") || first.is("urgent")) {
      Mistakes.wordsOnLine(tokens).forEach(declarations::distrust);
    }
    if (typeOf(first.text()) != null && !tokens.peek(1).is("->")) {
      return first.error(
          "actions stand after one 'do', with commas between them: do x := 0, v := 1");
    }
    return StatementHints.inController(tokens)
        .map(first::error)
        .orElseGet(
            () ->
                tokens.unexpected(
                    first.startsLine()
                        ? "a clock, variable, location or edge, or '}'"
                        : "the end of this declaration",
                    Keywords.union(MEMBERS, Keywords.CLAUSES, Set.of("rate", "select"))));
  }

  private void variables(Token keyword) {
    DataParser data = new DataParser(tokens, this);
    Domain range = data.typeRange(keyword);
    do {
      Token local = local("the name of a variable");
      IntVariable variable;
      try {
        variable = data.variable(keyword, range, local);
      } catch (InputException e) {
        faultyLocals.add(local.text());
        faultyLocals.addAll(Mistakes.wordsOnLine(tokens));
        throw e;
      }
      locals.putIfAbsent(local.text(), Types.of(variable));
      local.blame(() -> builder.variable(variable));
    } while (tokens.accept(","));
  }

  private void location() {
    Token marker = tokens.peek();
    boolean trailing = markerEndsLine();
    boolean initial = tokens.accept("initial");
    boolean urgent = tokens.accept("urgent");
    boolean committed = !urgent && tokens.accept("committed");
    faultyLocations.add(tokens.peek(1).text());
    String advice =
        "it stands before the word 'location', as in '" + marker.text() + " location a'";
    if (tokens.peek().is("initial")) {
      faultyLocations.add(tokens.peek(2).text());
      throw tokens.peek().error("'initial' comes first, as in 'initial urgent location a'");
    } else if ((trailing || tokens.peek().is(";") || tokens.peek().is("}"))
        && !tokens.peek().is("location")) {
      throw marker.error(marker + " cannot end a declaration: " + advice);
    } else if (tokens.peek().kind() == Token.Kind.WORD && !tokens.peek().is("location")) {
      faultyLocations.add(tokens.peek().text());
      throw tokens.unexpected(
          "'location', as in '" + marker.text() + " location a'", List.of("location"));
    }
    tokens.expect("location");
    Token label = tokens.word("the name of a location");
    if (trailing) {
      tokens.warn(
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
    faultyLocations.remove(label.text());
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
    Term rate = new FormulaParser(tokens, this).number("a rate, such as 2 or 1/3");
    if (!parameters.keySet().containsAll(Variables.of(rate))) {
      throw first.error("a rate has only numbers, constants and parameters, unlike " + rate);
    }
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
    return first.blame(() -> location.withRateTerm(rate));
  }

  private String end() {
    Token label = tokens.word("a location");
    if (!locations.contains(label.text())) {
      throw faultyLocations.contains(label.text()) || faultyLocals.contains(label.text())
          ? new InputException(List.of())
          : label.error(
              "no location "
                  + label
                  + " is declared before this edge"
                  + Spelling.hint(label.text(), locations));
    }
    return label.text();
  }

  ClockRules rules() {
    return rules;
  }

  /** Tells whether a name has one value all the time. */
  boolean isConstant(String used) {
    return parameters.containsKey(used) || used.equals("start");
  }

  @Override
  public @Nullable DataType typeOf(String used) {
    return locals.containsKey(used)
        ? locals.get(used)
        : used.equals("start") ? DataType.NUMBER : super.typeOf(used);
  }

  @Override
  public @Nullable Term constant(String used) {
    return locals.containsKey(used) ? null : super.constant(used);
  }

  @Override
  public boolean isCarVariable(String used) {
    return locals.containsKey(used)
        ? DataType.CAR.equals(locals.get(used))
        : super.isCarVariable(used);
  }

  @Override
  public Collection<String> names() {
    Set<String> names = new HashSet<>(super.names());
    names.addAll(locals.keySet());
    return names;
  }

  @Override
  public boolean hides(String used) {
    return locals.containsKey(used);
  }

  @Override
  public @Nullable String whyNot(String used) {
    if (faultyLocals.contains(used)) {
      throw new InputException(List.of());
    }
    return locals.containsKey(used) ? null : super.whyNot(used);
  }
}
