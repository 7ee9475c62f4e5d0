package org.mlsl.examples;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The main code of all modules, read once for the tests of its design. */
final class MainCode {
  /** The source file of each top-level class, by the full name of the class. */
  static final Map<String, Path> SOURCES = sources();

  static final List<JavaClass> CLASSES =
      new ClassFileImporter()
          .importPackages("org.mlsl").stream()
              .filter(type -> SOURCES.containsKey(topLevel(type)))
              .toList();

  private MainCode() {}

  static String topLevel(JavaClass type) {
    return type.getName().replaceFirst("\\$.*", "");
  }

  /** The folder of the class's module, without {@code mlsl-}. */
  static String module(JavaClass type) {
    return SOURCES.get(topLevel(type)).getName(1).toString().substring("mlsl-".length());
  }

  private static Map<String, Path> sources() {
    Map<String, Path> sources = new TreeMap<>();
    try (Stream<Path> modules = Files.list(Path.of(".."))) {
      for (Path module : modules.toList()) {
        Path root = module.resolve("src/main/java");
        if (module.getFileName().toString().startsWith("mlsl-") && Files.isDirectory(root)) {
          try (Stream<Path> files = Files.walk(root)) {
            files
                .filter(file -> file.getFileName().toString().matches("\\w+\\.java"))
                .forEach(file -> sources.put(className(root.relativize(file)), file));
          }
        }
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return sources;
  }

  private static String className(Path file) {
    return file.toString().replaceFirst("\\.java$", "").replaceAll("[/\\\\]", ".");
  }
}
