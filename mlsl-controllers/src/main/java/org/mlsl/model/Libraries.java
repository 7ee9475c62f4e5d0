package org.mlsl.model;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.mlsl.syntax.SourceText;

/** The model files that come with the product, and that {@code use} takes by name. */
final class Libraries {
  /** A library uses only earlier ones. */
  private static final List<String> NAMES = List.of("lane_change", "imperfect_knowledge");

  private static final Map<String, Declarations> READ = new ConcurrentHashMap<>();

  private Libraries() {}

  /** The result is shared, and must not be changed. */
  static Declarations declarations(String name) {
    if (!NAMES.contains(name)) {
      throw new IllegalArgumentException(
          "there is no bundled library '"
              + name
              + "'; there are "
              + String.join(" and ", NAMES)
              + ", and a file's name goes in quotes");
    }
    // Not computeIfAbsent, which forbids the nested call for a library that uses another.
    Declarations known = READ.get(name);
    if (known == null) {
      known = read(name);
      return Objects.requireNonNullElse(READ.putIfAbsent(name, known), known);
    }
    return known;
  }

  private static Declarations read(String name) {
    try (InputStream input =
        Objects.requireNonNull(Libraries.class.getResourceAsStream(name + ".mlsl"))) {
      ModelReader reader = new ModelReader();
      reader.read(name, SourceText.read(input, name));
      return reader.declarations;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a clause that names the library which declares a name, or the empty string. */
  static String hint(String name) {
    for (String library : NAMES) {
      Declarations declared = declarations(library);
      if (declared.definitions.containsKey(name)
          || declared.controllers.containsKey(name)
          || declared.channels.containsKey(name)) {
        return "; 'use " + library + "' declares it";
      }
    }
    return "";
  }
}
