package org.mlsl.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mlsl.acta.Channel;
import org.mlsl.acta.Controller;
import org.mlsl.acta.IntVariable;
import org.mlsl.acta.InvariantMode;
import org.mlsl.formula.Term;
import org.mlsl.syntax.FormulaParser;
import org.mlsl.syntax.Keywords;
import org.mlsl.syntax.Scope;
import org.mlsl.syntax.Spelling;
import org.mlsl.syntax.Token;
import org.mlsl.syntax.Tokens;
import org.mlsl.traffic.Car;
import org.mlsl.traffic.Rational;
import org.mlsl.traffic.Sensors;
import org.mlsl.traffic.Snapshot;

/** Reads the top-level statements of one file. */
final class ModelParser {

  private static final int MAX_CARS = 50_000;
  private static final int MAX_TASKS = 50_000;
  private static final int MAX_VARIABLES = 1000;

  private final ModelReader reader;
  private final Declarations declarations;
  private final Tokens tokens;
  private final Path file;
  private int tasks;

  ModelParser(ModelReader reader, Tokens tokens, Path file) {
    this.reader = reader;
    this.declarations = reader.declarations;
    this.tokens = tokens;
    this.file = file;
  }

  void statements() {
    while (!tokens.atEnd() && !reader.mistakes.isFull() && !declarations.incomplete) {
      reader.mistakes.statement(tokens, Keywords.STATEMENTS, this::statement);
    }
  }

  private void statement() {
    if (tokens.peek().kind() != Token.Kind.WORD
        || !Keywords.STATEMENTS.contains(tokens.peek().text())) {
      // What depends on a misspelt declaration should not be reported as well.
      declarations.faulty.addAll(List.of(tokens.peek(1).text(), "run " + tokens.peek(1).text()));
      throw tokens.unexpected("a declaration or a task", Keywords.STATEMENTS);
    }
    Token keyword = tokens.next();
    switch (keyword.text()) {
      case "use" -> use();
      case "lanes" -> {
        Token number = tokens.peek();
        int lanes = tokens.whole("the number of lanes");
        declarations.lanes.set(number.blame(() -> Snapshot.of(lanes)).lanes(), keyword);
      }
      case "horizon" -> {
        Token number = tokens.peek();
        Rational horizon = tokens.number("a distance");
        declarations.horizon.set(
            number.blame(() -> Snapshot.of(1).withHorizon(horizon)).horizon(), keyword);
      }
      case "sensors" ->
          declarations.sensors.set(
              tokens.expect("perfect", "regular").is("perfect")
                  ? Sensors.perfect()
                  : Sensors.regular(),
              keyword);
      case "invariants" ->
          declarations.invariants.set(
              tokens.expect("reactive", "blocking").is("reactive")
                  ? InvariantMode.REACTIVE
                  : InvariantMode.BLOCKING,
              keyword);
      case "car" -> car();
      case "def" -> definition();
      case "int", "lane" -> variable(keyword);
      case "chan", "broadcast" -> channel(keyword);
      case "controller" -> new ControllerParser(reader, tokens).controller();
      case "run" -> run();
      default -> {
        requireRoom(keyword, tasks++, MAX_TASKS, "tasks in a file");
        reader.addTask(new TaskParser(tokens, declarations, reader.sizeLimit).task(keyword));
      }
    }
  }

  private void use() {
    if (tokens.peek().kind() == Token.Kind.STRING) {
      reader.useFile(tokens.next(), file);
    } else {
      reader.useLibrary(tokens.word("a bundled library, or a file's name in quotes"));
    }
  }

  private void car() {
    Token name = tokens.name("the name of a car");
    declarations.take("", name);
    requireRoom(name, declarations.cars.size(), MAX_CARS, "cars");
    tokens.expect("at");
    Rational position = tokens.number("a position");
    tokens.expect("size");
    Token sizeToken = tokens.peek();
    Rational size = tokens.number("a size");
    Token brakingToken = tokens.peek(1);
    Rational braking =
        tokens.accept("braking") ? tokens.number("a braking distance") : Rational.ZERO;
    if (!tokens.accept("reserves")) {
      throw tokens.unexpected("'reserves'", List.of("reserves", "braking"));
    }
    Token laneToken = tokens.peek();
    int lane = tokens.whole("a lane");
    Car plain =
        (size.signum() > 0 ? laneToken : sizeToken)
            .blame(() -> Car.of(name.text(), position, size, lane));
    Car car = brakingToken.blame(() -> plain.withBraking(braking));
    if (tokens.accept(",")) {
      Token second = tokens.peek();
      int other = tokens.whole("a lane");
      if (other < 0 || Math.abs(other - lane) != 1 || tokens.peek().is(",")) {
        throw second.error("a car reserves one lane, or two that are next to each other");
      }
      car = car.claim(other).reserve();
    }
    if (tokens.accept("claims")) {
      Token claimToken = tokens.peek();
      int claimed = tokens.whole("a lane");
      Car unclaimed = car;
      car = claimToken.blame(() -> unclaimed.claim(claimed));
    } else if (!tokens.peek().startsLine() && !Keywords.STATEMENTS.contains(tokens.peek().text())) {
      throw tokens.unexpected("'claims' or the next statement", List.of("claims"));
    }
    declarations.complete(declarations.cars, name, new Declared<>(car, laneToken));
  }

  static void requireRoom(Token token, int count, int most, String what) {
    if (count >= most) {
      throw token.error("there can be at most " + most + " " + what);
    }
  }

  private void definition() {
    Token name = tokens.name("the name of a def");
    declarations.take("", name);
    List<Token> parameters = new ArrayList<>();
    if (tokens.accept("(") && !tokens.accept(")")) {
      do {
        requireRoom(tokens.peek(), parameters.size(), MAX_VARIABLES, "parameters");
        parameters.add(tokens.name("a parameter"));
      } while (tokens.accept(","));
      tokens.expect(")");
    }
    tokens.expect("=");
    Scope scope =
        new ModelScope(declarations) {
          @Override
          public @Nullable String whyNot(String used) {
            return used.equals(name.text()) ? "a def cannot use itself" : super.whyNot(used);
          }
        };
    declarations.complete(
        declarations.definitions,
        name,
        reader.sizeLimit.read(tokens, scope, parser -> parser.definition(name.text(), parameters)));
  }

  private void variable(Token keyword) {
    if (keyword.is("lane") && tokens.peek().kind() == Token.Kind.NUMBER) {
      throw keyword.error("'lane' declares a variable; did you mean 'lanes'?");
    }
    Token name = tokens.name("the name of a variable");
    declarations.take("", name);
    requireRoom(name, declarations.variables.size(), MAX_VARIABLES, "global variables");
    declarations.complete(
        declarations.variables,
        name,
        new Declared<>(variable(tokens, new ModelScope(declarations), keyword, name), name));
  }

  /** Reads what follows the name in {@code int v in 0..3 = 0} or {@code lane n = start}. */
  static IntVariable variable(Tokens tokens, Scope scope, Token keyword, Token name) {
    FormulaParser parser = new FormulaParser(tokens, scope);
    if (keyword.is("lane")) {
      tokens.expect("=");
      return IntVariable.lane(name.text(), parser.number("an initial value"));
    }
    tokens.expect("in");
    Term low = parser.number("a lower bound");
    tokens.expect("..");
    Term high = parser.number("an upper bound");
    tokens.expect("=");
    return IntVariable.of(name.text(), low, high, parser.number("an initial value"));
  }

  private void channel(Token keyword) {
    if (keyword.is("broadcast")) {
      tokens.expect("chan");
    }
    do {
      Token name = tokens.name("the name of a channel");
      declarations.take("chan", name);
      Channel channel =
          keyword.is("broadcast") ? Channel.broadcast(name.text()) : Channel.handshake(name.text());
      if (tokens.accept("[")) {
        tokens.expect("car");
        tokens.expect("]");
        channel = channel.perCar();
      }
      declarations.complete(declarations.channels, name, channel);
    } while (tokens.accept(","));
  }

  private void run() {
    Token name = tokens.peek();
    declarations.faulty.add("run " + name.text());
    Controller controller = configured(tokens, declarations);
    boolean onAll = false;
    Set<String> cars = new LinkedHashSet<>();
    if (tokens.accept("on")) {
      onAll = tokens.accept("all");
      while (!onAll && (cars.isEmpty() || tokens.accept(","))) {
        Token car = tokens.word("a car, or 'all'");
        if (!declarations.cars.containsKey(car.text()) && car.text().equalsIgnoreCase("all")) {
          throw car.error(
              "expected a car, found " + car + Spelling.hint(car.text(), List.of("all")));
        } else if (!cars.add(
            car.blame(() -> declarations.find(declarations.cars, "car", car.text()))
                .value()
                .name())) {
          throw car.error(car + " is named twice");
        }
      }
    } else if (!tokens.peek().startsLine() && !Keywords.STATEMENTS.contains(tokens.peek().text())) {
      throw tokens.unexpected("'on' or the next statement", List.of("on"));
    }
    declarations.runs.add(new Declared<>(new Declarations.Run(controller, onAll, cars), name));
    declarations.faulty.remove("run " + name.text());
  }

  /** Reads {@code Lcp} or {@code Lcp(t = 3)}. */
  static Controller configured(Tokens tokens, Declarations declarations) {
    Token name = tokens.word("a controller");
    Controller controller = name.blame(() -> declarations.controller(name.text()));
    Set<String> given = new HashSet<>();
    if (tokens.accept("(") && !tokens.accept(")")) {
      do {
        Token parameter = tokens.word("a parameter");
        if (declarations.cars.containsKey(parameter.text()) && !tokens.peek().is("=")) {
          throw parameter.error(
              "brackets hold parameters; for a car write: "
                  + name.text()
                  + " on "
                  + parameter.text());
        } else if (!given.add(parameter.text())) {
          throw parameter.error(parameter + " is given twice");
        }
        tokens.expect("=");
        int value = tokens.whole("a parameter's value");
        Controller before = controller;
        controller = parameter.blame(() -> before.with(parameter.text(), value));
      } while (tokens.accept(","));
      tokens.expect(")");
    }
    return controller;
  }
}
