package org.mlsl.cli.playground;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import org.mlsl.acta.Controller;
import org.mlsl.cli.page.ControllerPictureCache;
import org.mlsl.model.Model;
import org.mlsl.syntax.Keywords;
import org.mlsl.traffic.Car;
import org.mlsl.traffic.Snapshot;

/** What each path under {@code /api/} answers. Only running tasks outlive a request. */
final class Routes {
  private final Workspace workspace;
  private final ControllerPictureCache pictures = new ControllerPictureCache();
  private final BoundedPool pool = new BoundedPool(4, Duration.ofSeconds(20));
  private final RunningTasks runs;

  Routes(Workspace workspace, TaskExecutor executor, Duration limit) {
    this.workspace = workspace;
    this.runs = new RunningTasks(workspace, executor, limit, pictures);
  }

  Map<String, Object> answer(String route, Request request) {
    return switch (route) {
      case "start" -> limited(this::start);
      case "analyse" -> limited(() -> new EditorAnalysis(workspace).of(request));
      case "car" -> limited(() -> car(request));
      case "controller" -> limited(() -> controller(request));
      case "step" ->
          limited(
              () -> new Stepper(ResponseParts.network(model(request))).after(request, pictures));
      case "run" -> runs.run(request);
      case "cancel" -> runs.cancel(request);
      default -> throw new HttpStatusException(404, "there is no such route");
    };
  }

  private Map<String, Object> limited(Callable<Map<String, Object>> work) {
    return pool.run(work, () -> false);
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
    Snapshot snapshot = ResponseParts.network(model(request)).snapshot();
    Car after = CarChange.of(snapshot, request);
    return Map.of("text", CarLine.rewrite(request.text("text"), snapshot.car(after.name()), after));
  }

  private Map<String, Object> controller(Request request) {
    Controller controller = model(request).controller(request.text("controller"));
    Map<String, Object> answer = new HashMap<>(Map.of("html", pictures.figure(controller)));
    pictures
        .of(controller)
        .ifPresent(picture -> answer.put("picture", ResponseParts.picture(picture)));
    return answer;
  }
}
