package org.mlsl.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mlsl.cli.page.Resources;
import org.mlsl.cli.page.TaskSummary;
import org.mlsl.cli.playground.Playground;
import org.mlsl.cli.playground.TaskExecutor;
import org.mlsl.cli.playground.Workspace;
import org.mlsl.cli.report.TaskSummaries;

class PlaygroundTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String ENDLESS =
      """
      lanes 1 car A at 0 size 1 reserves 0 car B at 2 size 1 reserves 0 car C at 4 size 1 reserves 0
      controller P { int n in 0..30000 = 0  initial location q  edge q -> q when n < 30000 do n := n + 1 }
      run P on all
      check A[] P(A).n + P(B).n + P(C).n <= 90000
      """;

  private record Answer(int status, String head, String body) {
    JsonNode json() throws IOException {
      return JSON.readTree(body);
    }
  }

  @TempDir Path folder;
  private final CountDownLatch started = new CountDownLatch(2);
  private final CountDownLatch ended = new CountDownLatch(2);
  private Playground playground;
  private String host;

  @BeforeEach
  void start() throws IOException {
    Files.writeString(folder.resolve("main.mlsl"), "nonsense\nuse \"road.mlsl\"");
    Files.writeString(folder.resolve("road.mlsl"), "lanes 2 use \"cars.mlsl\"");
    Files.writeString(folder.resolve("cars.mlsl"), "car A at 0 size 5 reserves 0");
    Files.writeString(folder.resolve("private.mlsl"), "confidential");
    TaskExecutor executor =
        (model, task, limit, cancelled) -> {
          started.countDown();
          TaskSummary summary = TaskSummaries.run(model, task, limit, cancelled);
          ended.countDown();
          return summary;
        };
    playground =
        Playground.start(
            0, Workspace.of(folder.resolve("main.mlsl")), executor, Duration.ofMinutes(5));
    host = URI.create(playground.address()).getAuthority();
  }

  @AfterEach
  void stop() {
    playground.close();
  }

  /** Speaks HTTP itself, since Java's client will not send another Host. */
  private Answer send(String start, String headers, String body) throws IOException {
    try (Socket socket = new Socket("127.0.0.1", URI.create(playground.address()).getPort())) {
      int length = body.getBytes(StandardCharsets.UTF_8).length;
      String request =
          start
              + " HTTP/1.1\r\n"
              + headers
              + "\r\nConnection: close\r\nContent-Length: "
              + length
              + "\r\n\r\n"
              + body;
      socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
      String[] parts =
          new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
              .split("\r\n\r\n", 2);
      return new Answer(Integer.parseInt(parts[0].substring(9, 12)), parts[0], parts[1]);
    }
  }

  private Answer post(String route, String body) throws IOException {
    return send("POST /api/" + route, "Host: " + host + "\r\nContent-Type: application/json", body);
  }

  private Answer ask(String route, Map<String, ?> fields) throws IOException {
    return post(route, JSON.writeValueAsString(fields));
  }

  @Test
  void itAnswersOnlyItsOwnHostAndOrigin() throws IOException {
    Answer page = send("GET /", "Host: " + host, "");
    assertEquals(200, page.status());
    assertTrue(page.head().contains("default-src 'none'; script-src 'self'"), page.head());
    assertEquals(403, send("GET /", "Host: other.invalid", "").status());
    String json = "Host: " + host + "\r\nContent-Type: application/json\r\nOrigin: ";
    assertEquals(200, send("POST /api/start", json + "http://" + host, "{}").status());
    assertEquals(403, send("POST /api/start", json + "http://other.invalid", "{}").status());
    assertEquals(403, send("POST /api/start", json + "null", "{}").status());
    assertEquals(
        415,
        send("POST /api/start", "Host: " + host + "\r\nContent-Type: text/plain", "{}").status());
    assertEquals(405, send("GET /api/start", "Host: " + host, "").status());
    assertEquals(404, send("GET /playground/../version.txt", "Host: " + host, "").status());
  }

  @Test
  void badRequestsAreRefusedInWords() throws IOException {
    for (String body : List.of("", "[]", "{", "{}", "{\"text\": [", "{\"text\": {}}")) {
      assertEquals(400, post("analyse", body).status(), body);
    }
    assertEquals(413, ask("analyse", Map.of("text", "#".repeat(1 << 20))).status());
    assertEquals(422, ask("run", Map.of("text", "lanes 1", "task", 1, "id", "a")).status());
    assertEquals(422, ask("step", Map.of("text", ENDLESS, "steps", List.of("soon"))).status());
    assertEquals(422, ask("step", Map.of("text", ENDLESS, "steps", List.of("P(A):7"))).status());
    assertTrue(
        ask("car", Map.of("text", "use \"road.mlsl\"", "car", "A"))
            .body()
            .contains("in a used file"));
  }

  @Test
  void aPageUsesOnlyWhatTheNamedFileUses() throws IOException {
    JsonNode allowed = ask("analyse", Map.of("text", "use \"road.mlsl\" eval A: <re(A)>")).json();
    assertEquals("true", allowed.at("/tasks/0/verdict").asText(), allowed.toString());
    for (String name :
        List.of(
            "private.mlsl",
            "missing.mlsl",
            folder.resolve("private.mlsl").toString(),
            "road.mlsl/../private.mlsl")) {
      Answer refused = ask("analyse", Map.of("text", "use \"" + name + "\""));
      assertTrue(
          refused.json().at("/errors/0/message").asText().contains("reads only"), refused.body());
      assertFalse(refused.body().contains("confidential"));
    }
  }

  @Test
  void aWarningLeavesTheModelUsable() throws IOException {
    String text = "controller P { initial location a urgent\nlocation b }";
    JsonNode analysis = ask("analyse", Map.of("text", text, "task", 1)).json();
    assertEquals(35, analysis.at("/warnings/0/column").asInt());
    assertEquals("P", analysis.at("/controllers/0").asText());
  }

  @Test
  void everyExampleAndAssetIsThere() throws IOException {
    JsonNode examples = post("start", "{}").json().get("examples");
    assertFalse(examples.isEmpty());
    for (JsonNode example : examples) {
      JsonNode analysis =
          ask("analyse", Map.of("text", example.get("text").asText(), "task", 1)).json();
      assertEquals("[]", analysis.get("errors").toString());
    }
    for (String line :
        Resources.text("org/mlsl/cli/playground/assets.txt").lines().skip(1).toList()) {
      assertEquals(200, send("GET " + line.split(" ")[0], "Host: " + host, "").status(), line);
    }
  }

  @Test
  void runsAreBoundedInNumberAndCancellingEndsThem() throws Exception {
    ExecutorService pages = Executors.newFixedThreadPool(2);
    List<Future<Answer>> runs =
        Stream.of("a", "b")
            .map(id -> pages.submit(() -> ask("run", Map.of("text", ENDLESS, "task", 1, "id", id))))
            .toList();
    pages.shutdown();
    assertTrue(started.await(1, TimeUnit.MINUTES));
    Map<String, ?> third = Map.of("text", "lanes 1 check A[] true", "task", 1, "id", "c");
    assertEquals(503, ask("run", third).status());
    ask("cancel", Map.of("id", "a"));
    ask("cancel", Map.of("id", "b"));
    for (Future<Answer> run : runs) {
      assertTrue(run.get().json().get("cancelled").asBoolean());
    }
    assertTrue(ended.await(1, TimeUnit.MINUTES));
    assertEquals("true", ask("run", third).json().get("verdict").asText());
    ask("cancel", Map.of("id", "c"));
    assertTrue(ask("run", third).json().get("cancelled").asBoolean());
  }
}
