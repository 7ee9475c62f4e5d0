package org.mlsl.cli.page;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The texts that are packed with the command. */
public final class Resources {
  private Resources() {}

  /** Reads a resource by its path from the root of the jars. */
  public static String text(String path) {
    // Only the class loader looks beyond this module, and only the class looks within it.
    try (InputStream input =
        path.startsWith("org/mlsl/")
            ? Resources.class.getResourceAsStream("/" + path)
            : Resources.class.getClassLoader().getResourceAsStream(path)) {
      return new String(Objects.requireNonNull(input, path).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
