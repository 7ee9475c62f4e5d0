package org.mlsl.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SmtLibFolderTest {
  @TempDir Path folder;

  private static CommandRun prove(Path target, String claim) {
    return CommandRun.of(
        "", "prove", "--json", "--use", "lane_change", "--smtlib", target.toString(), claim);
  }

  private static List<Path> files(Path target) throws IOException {
    try (Stream<Path> files = Files.list(target)) {
      return files.sorted().toList();
    }
  }

  @Test
  void writesAFileForEachObligationIntoANewFolder() throws IOException {
    Path target = folder.resolve("new/my proofs");
    CommandRun run = prove(target, "Backoff keeps safe");
    assertEquals(0, run.status());
    List<Path> files = files(target);
    assertEquals(run.json().at("/results/0/obligations").size(), files.size());
    assertTrue(run.err().startsWith("mlsl: 10 obligations are in " + target), run.err());
    assertTrue(files.get(0).toString().matches(".*backoff-keeps-safe-[0-9a-f]{12}-01\\.smt2"));
    assertTrue(Files.readString(files.get(0)).contains("; Initiation: the start\n"));
  }

  @Test
  void proofsShareAFolderAndReplaceNothing() throws IOException {
    assertEquals(1, prove(folder, "re(c)").status());
    Path first = files(folder).get(0);
    assertEquals(1, prove(folder, "!re(c)").status());
    assertEquals(1, prove(folder, "re(c)").status());
    assertEquals(2, files(folder).size());

    Files.writeString(first, "my notes");
    CommandRun refused = prove(folder, "re(c)");
    assertEquals(2, refused.status());
    assertTrue(refused.err().contains("exists with other content"), refused.err());
    assertEquals("false", refused.json().at("/results/0/verdict").asText());
    assertEquals("my notes", Files.readString(first));
  }

  @Test
  void aFileIsNoFolder() throws IOException {
    Path file = Files.writeString(folder.resolve("notes"), "mine");
    CommandRun run = prove(file, "true");
    assertEquals(2, run.status());
    assertTrue(run.err().contains("is not a folder"), run.err());
    assertEquals(2, prove(file.resolve("below"), "true").status());
    assertEquals("mine", Files.readString(file));
  }

  @Test
  void saysWhyThereIsNoFile() throws IOException {
    CommandRun run = prove(folder, "Original keeps !exists c: <cl(c)>");
    assertEquals(1, run.status());
    assertTrue(run.err().contains("rests on the model checker's run"), run.err());
    assertEquals(List.of(), files(folder));
  }
}
