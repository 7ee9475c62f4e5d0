package org.mlsl.cli.command;

import picocli.CommandLine.Option;

/** The options of the commands that can also say why a formula holds or fails. */
final class ExplainOptions extends TaskOptions {
  @Option(
      names = "--explain",
      description = "Say why each eval, and each counter-model of a formula, comes out as it does.")
  boolean explain;
}
