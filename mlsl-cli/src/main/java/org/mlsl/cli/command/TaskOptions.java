package org.mlsl.cli.command;

import picocli.CommandLine.Option;

/** The options of every command that reports on tasks. */
class TaskOptions extends TimeoutOption {
  @Option(names = "--json", description = "Write one JSON document to standard output.")
  boolean json;
}
