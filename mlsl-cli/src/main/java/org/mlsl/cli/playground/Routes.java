package org.mlsl.cli.playground;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.mlsl.acta.Controller;
import org.mlsl.cli.report.Diagrams;
import org.mlsl.model.Model;
import org.mlsl.syntax.Keywords;
import org.mlsl.traffic.Car;
import org.mlsl.traffic.Snapshot;

/** What each path under {@code /api/} answers. Only running tasks outlive a request. */
final class Routes {
  private final Workspace workspace;
  private final Diagrams diagrams = new Diagrams();
  private final Workers workers = new Workers(4, Duration.ofSeconds(20));
  private final Runs runs;

  Routes(Workspace workspace, Engine engine, Duration limit) {
    this.workspace = workspace;
    this.runs = new Runs(workspace, engine, limit, diagrams);
  }

  Map<String, Object> answer(String route, Request request) {
    return switch (route) {
      case "start" -> limited(this::start);
      case "analyse" -> limited(() -> new Analysis(workspace).of(request));
      case "car" -> limited(() -> car(request));
      case "controller" -> limited(() -> controller(request));
      case "step" ->
          limited(() -> new Stepper(Answers.network(model(request))).after(request, diagrams));
      case "run" -> runs.run(request);
      case "cancel" -> runs.cancel(request);
      default -> throw new Refusal(404, "there is no such route");
    };
  }

  private Map<String, Object> limited(Callable<Map<String, Object>> work) {
    return workers.run(new FutureTask<>(work));
  }

  private Model model(Request request) {
    return workspace.parse(request.text("text"));
  }

  private Map<String, Object> start() {
    return Map.of(
        "name",
        workspace.name(),
        "text",
        workspace.load(),
        "keywords",
        new TreeSet<>(Keywords.RESERVED),
        "words",
        new TreeSet<>(Keywords.ALL),
        "examples",
        Assets.examples().stream()
            .map(
                example ->
                    Map.of(
                        "title", example.title(), "name", example.name(), "text", example.text()))
            .toList());
  }

  private Map<String, Object> car(Request request) {
    Snapshot snapshot = Answers.network(model(request)).snapshot();
    Car after = CarChange.of(snapshot, request);
    return Map.of("text", CarLine.rewrite(request.text("text"), snapshot.car(after.name()), after));
  }

  private Map<String, Object> controller(Request request) {
    Controller controller = model(request).controller(request.text("controller"));
    Map<String, Object> answer = new HashMap<>(Map.of("html", diagrams.figure(controller)));
    diagrams.of(controller).ifPresent(picture -> answer.put("picture", Answers.picture(picture)));
    return answer;
  }
}
