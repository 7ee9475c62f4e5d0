package org.mlsl.cli.playground;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.mlsl.trace.ModellingException;

/** The HTTP server. It listens on 127.0.0.1, and answers only its own host name and origin. */
public final class Playground implements AutoCloseable {
  private static final int MOST_BYTES = 1 << 20;
  private static final int THREADS = 16;
  private static final String API = "/api/";
  private static final Map<String, String> HEADERS =
      Map.of(
          "Content-Security-Policy",
              "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self';"
                  + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
          "X-Content-Type-Options", "nosniff",
          "Cross-Origin-Resource-Policy", "same-origin",
          "Referrer-Policy", "same-origin",
          "Cache-Control", "no-store");

  private final HttpServer server;
  private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);
  private final Assets assets = new Assets();
  private final Routes routes;

  private Playground(HttpServer server, Routes routes) {
    this.server = server;
    this.routes = routes;
  }

  /**
   * Starts to serve. A port of 0 is a free one, and the limit is for each task that a page runs.
   */
  public static Playground start(
      int port, Workspace workspace, TaskExecutor executor, Duration limit) throws IOException {
    // The JDK's server takes its settings only in this way. A request must arrive in 30 seconds.
    System.setProperty("sun.net.httpserver.maxReqTime", "30");
    System.setProperty("sun.net.httpserver.nodelay", "true");
    System.setProperty("jdk.httpserver.maxConnections", "200");
    InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    HttpServer server = HttpServer.create(new InetSocketAddress(loopback, port), 0);
    Playground playground = new Playground(server, new Routes(workspace, executor, limit));
    server.createContext("/", playground::handle);
    server.setExecutor(playground.threads);
    server.start();
    return playground;
  }

  public String address() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/";
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Response response = respond(exchange);
      HEADERS.forEach(exchange.getResponseHeaders()::set);
      exchange.getResponseHeaders().set("Content-Type", response.type() + "; charset=utf-8");
      if (exchange.getRequestMethod().equals("HEAD")) {
        exchange.sendResponseHeaders(response.status(), -1);
        return;
      }
      byte[] body = response.body().getBytes(StandardCharsets.UTF_8);
      exchange.sendResponseHeaders(response.status(), body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private Response respond(HttpExchange exchange) throws IOException {
    try {
      admit(exchange.getRequestHeaders());
      String path = String.valueOf(exchange.getRequestURI().getPath());
      String method = exchange.getRequestMethod();
      if (!(path.startsWith(API) ? List.of("POST") : List.of("GET", "HEAD")).contains(method)) {
        throw new HttpStatusException(405, "routes take POST, and files GET");
      }
      return path.startsWith(API)
          ? Response.json(200, routes.answer(path.substring(API.length()), request(exchange)))
          : assets.at(path).orElse(Response.error(404, "there is no such file"));
    } catch (HttpStatusException e) {
      return Response.error(e.status, e.getMessage());
    } catch (IllegalArgumentException | ModellingException e) {
      return Response.error(422, e.getMessage());
    } catch (RuntimeException e) {
      return Response.error(500, "a fault in mlsl, please report it with your input: " + e);
    }
  }

  /** Another site can make a browser send requests here, also under a host name of its own. */
  private void admit(Headers headers) {
    int port = server.getAddress().getPort();
    String suffix = port == 80 ? "" : ":" + port;
    String host = String.valueOf(headers.getFirst("Host")).toLowerCase(Locale.ROOT);
    String origin = headers.getFirst("Origin");
    if (!host.equals("127.0.0.1" + suffix) && !host.equals("localhost" + suffix)) {
      throw new HttpStatusException(403, "the playground answers only at " + address());
    } else if (origin != null && !origin.equals("http://" + host)) {
      throw new HttpStatusException(403, "the playground answers only its own page");
    }
  }

  private static Request request(HttpExchange exchange) throws IOException {
    // No other site can send this type without asking first, which is refused.
    if (!String.valueOf(exchange.getRequestHeaders().getFirst("Content-Type"))
        .matches("application/json *(;.*)?")) {
      throw new HttpStatusException(415, "the Content-Type must be application/json");
    }
    InputStream input = exchange.getRequestBody();
    byte[] body = input.readNBytes(MOST_BYTES + 1);
    if (body.length > MOST_BYTES) {
      // A browser reads the refusal only once it has sent its request.
      input.readNBytes(16 * MOST_BYTES);
      throw new HttpStatusException(
          413, "a request has at most 1 MiB, and so has a model in the playground");
    }
    return new Request(body);
  }
}
