package org.mlsl.cli.playground;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mlsl.cli.page.Json;

/** What the server sends. */
record Response(int status, String type, String body) {
  static Response json(int status, Map<String, ?> fields) {
    return new Response(status, "application/json", Json.write(fields));
  }

  static Response error(int status, @Nullable String message) {
    return json(status, Map.of("error", String.valueOf(message)));
  }
}
