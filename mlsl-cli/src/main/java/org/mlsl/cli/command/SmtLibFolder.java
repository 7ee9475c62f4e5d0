package org.mlsl.cli.command;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.mlsl.cli.terminal.OutputFile;
import org.mlsl.cli.terminal.Terminal;
import org.mlsl.input.InputException;
import org.mlsl.prover.Proof;

/**
 * The folder of {@code prove --smtlib}. A file's name holds a digest of all files of its proof, so
 * many proofs can share a folder, and no file is ever replaced.
 */
record SmtLibFolder(Path path) {
  private static final int LONGEST_WORDS = 40;
  private static final int DIGEST_DIGITS = 12;

  /** Makes the folder, or refuses at once and not after a long proof. */
  static SmtLibFolder of(String name) {
    if (name.isEmpty() || name.equals("-")) {
      throw Terminal.mistake("--smtlib takes the name of a folder, not '" + name + "'");
    }
    try {
      Path path = Path.of(name);
      if (!Files.isDirectory(path)) {
        Files.createDirectories(path);
      }
      if (!Files.isWritable(path)) {
        throw refusal(name, "permission denied");
      }
      return new SmtLibFolder(path);
    } catch (FileAlreadyExistsException e) {
      throw refusal(name, e.getFile() + " is not a folder");
    } catch (FileSystemException e) {
      throw refusal(name, Objects.requireNonNullElse(e.getReason(), "the folder cannot be made"));
    } catch (IOException | InvalidPathException e) {
      throw refusal(name, e.getMessage());
    }
  }

  private static InputException refusal(String name, @Nullable String reason) {
    return Terminal.mistake("cannot write to " + name + ": " + reason);
  }

  /** Writes the obligations of a claim's proof, and returns what the user is told of that. */
  String write(String claim, Proof proof) {
    List<String> scripts = proof.smtLib();
    if (scripts.isEmpty()) {
      return "wrote no SMT-LIB file, since "
          + (proof.scenario().isPresent()
              ? "the verdict rests on the model checker's run"
              : "the proof did not get as far as its obligations");
    }
    String stem = stem(claim, scripts);
    String format = "%s-%0" + Integer.toString(scripts.size()).length() + "d.smt2";
    Map<Path, String> missing = new LinkedHashMap<>();
    for (int i = 0; i < scripts.size(); i++) {
      Path file = path.resolve(String.format(Locale.ROOT, format, stem, i + 1));
      if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        missing.put(file, scripts.get(i));
      } else if (!holds(file, scripts.get(i))) {
        throw refusal(file.toString(), "it exists with other content, which would be lost");
      }
    }
    missing.forEach((file, text) -> OutputFile.of(file.toString(), List.of()).write(text));
    return (scripts.size() == 1 ? "1 obligation is in " : scripts.size() + " obligations are in ")
        + path.resolve(stem)
        + "-*.smt2";
  }

  private static String stem(String claim, List<String> scripts) {
    String words = claim.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    String shortened = words.substring(0, Math.min(words.length(), LONGEST_WORDS));
    UUID digest = UUID.nameUUIDFromBytes(String.join("", scripts).getBytes(StandardCharsets.UTF_8));
    String digits = digest.toString().replace("-", "").substring(0, DIGEST_DIGITS);
    return (shortened + "-" + digits).replace("--", "-").replaceFirst("^-", "");
  }

  private static boolean holds(Path file, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    try {
      return Files.isRegularFile(file)
          && Files.size(file) == bytes.length
          && Arrays.equals(Files.readAllBytes(file), bytes);
    } catch (IOException e) {
      throw refusal(file.toString(), "it exists, and cannot be read");
    }
  }
}
