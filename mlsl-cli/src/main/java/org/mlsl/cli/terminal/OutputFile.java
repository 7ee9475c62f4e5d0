package org.mlsl.cli.terminal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.mlsl.input.InputException;

/** A file that a command writes: it gets all of its new text, or stays as it was. */
public record OutputFile(String name, Path path) {
  /** Refuses at once, and not after a long search, what could not or must not be written. */
  public static OutputFile of(String name, List<String> inputs) {
    if (name.equals("-")) {
      throw refusal(
          name,
          "this option takes a file, not standard output; for a file of that name, write ./-");
    }
    try {
      Path given = Path.of(name).toAbsolutePath();
      if (Files.isDirectory(given)) {
        throw refusal(name, "it is a folder");
      } else if (!Files.exists(given)) {
        return inFolder(name, given);
      } else if (!Files.isWritable(given)) {
        throw refusal(name, "permission denied");
      } else if (!Files.isRegularFile(given)) {
        return new OutputFile(name, given);
      }
      boolean model = name.toLowerCase(Locale.ROOT).endsWith(".mlsl");
      for (String input : inputs) {
        model |= Files.exists(Path.of(input)) && Files.isSameFile(given, Path.of(input));
      }
      if (model) {
        throw refusal(name, "it is a model, which would be lost");
      }
      return inFolder(name, given.toRealPath());
    } catch (IOException | InvalidPathException e) {
      throw refusal(name, e.getMessage());
    }
  }

  private static OutputFile inFolder(String name, Path path) {
    Path folder = Objects.requireNonNull(path.getParent());
    if (!Files.isDirectory(folder)) {
      throw refusal(name, "there is no such folder");
    } else if (!Files.isWritable(folder)) {
      throw refusal(name, "permission denied");
    }
    return new OutputFile(name, path);
  }

  private static InputException refusal(String name, @Nullable String reason) {
    return Terminal.mistake("cannot write " + name + ": " + reason);
  }

  public void write(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    try {
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        // A pipe or a device must not be replaced.
        Files.write(path, bytes);
        return;
      }
      Path draft = path.resolveSibling(".mlsl-" + UUID.randomUUID() + ".tmp");
      // This also runs on Ctrl-C.
      draft.toFile().deleteOnExit();
      Files.write(draft, bytes, StandardOpenOption.CREATE_NEW);
      Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
    } catch (FileSystemException e) {
      throw refusal(name, Objects.requireNonNullElse(e.getReason(), "permission denied"));
    } catch (IOException e) {
      throw refusal(name, e.getMessage());
    }
  }
}
