package org.mlsl.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import org.mlsl.cli.terminal.Terminal;

/** One run of the command, in this JVM. */
record CommandRun(int status, String out, String err) {
  static CommandRun of(String input, String... arguments) {
    return of(false, input, arguments);
  }

  static CommandRun of(boolean interactive, String input, String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new Terminal(
                new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
                new PrintWriter(out),
                new PrintWriter(err),
                interactive),
            arguments);
    return new CommandRun(
        status,
        out.toString().replace(System.lineSeparator(), "\n"),
        err.toString().replace(System.lineSeparator(), "\n"));
  }

  JsonNode json() throws IOException {
    return new ObjectMapper().readTree(out);
  }
}
