package org.mlsl.model;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.mlsl.formula.Term;
import org.mlsl.syntax.SourceText;

/** The model files that come with the product, and that {@code use} takes by name. */
final class Libraries {
  /** A library uses only earlier ones. */
  private static final List<String> NAMES =
      List.of(
          "lane_change",
          "imperfect_knowledge",
          "crossing",
          "driving",
          "rounds",
          "country_road",
          "traffic_rules");

  /** These take their constants from the model, and so are read once it has given all of them. */
  private static final Set<String> OF_MOTION = Set.of("driving", "country_road");

  private static final Map<String, Term> ANY_SETTINGS =
      Map.of("cycle", Term.of(1), "deceleration", Term.of(1), "top_speed", Term.of(1));

  private static final Map<String, Declarations> READ = new ConcurrentHashMap<>();

  private Libraries() {}

  /** The result is shared, and must not be changed. */
  static Declarations declarations(String name) {
    if (!NAMES.contains(name)) {
      throw new IllegalArgumentException(
          "there is no bundled library '"
              + name
              + "'; there are "
              + String.join(", ", NAMES)
              + ", and a file's name goes in quotes");
    }
    // Not computeIfAbsent, which forbids the nested call for a library that uses another.
    Declarations known = READ.get(name);
    if (known == null) {
      known = read(name, OF_MOTION.contains(name) ? ANY_SETTINGS : Map.of());
      return Objects.requireNonNullElse(READ.putIfAbsent(name, known), known);
    }
    return known;
  }

  /** Returns a library for a model's settings, or nothing while it lacks one that is needed. */
  static Optional<Declarations> declarations(String name, Map<String, Term> settings) {
    if (!OF_MOTION.contains(name)) {
      return Optional.of(declarations(name));
    }
    return settings.keySet().containsAll(ANY_SETTINGS.keySet())
        ? Optional.of(read(name, settings))
        : Optional.empty();
  }

  private static Declarations read(String name, Map<String, Term> settings) {
    try (InputStream input =
        Objects.requireNonNull(Libraries.class.getResourceAsStream(name + ".mlsl"))) {
      ModelReader reader = new ModelReader();
      settings.forEach(reader.declarations::addSetting);
      reader.read(name, SourceText.read(input, name));
      return reader.declarations;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a clause that names the library which declares a name, or the empty string. */
  static String hint(String name) {
    if (ANY_SETTINGS.containsKey(name)) {
      return "; it is a constant after the line '" + name.replace('_', ' ') + " ...'";
    }
    for (String library : NAMES) {
      Declarations declared = declarations(library);
      if (declared.definitions.containsKey(name)
          || declared.controllers.containsKey(name)
          || declared.channels.containsKey(name)) {
        return "; 'use "
            + library
            + "' declares it"
            + (OF_MOTION.contains(library)
                ? ", once 'cycle', 'deceleration' and 'top speed' are given"
                : "");
      }
    }
    return "";
  }
}
