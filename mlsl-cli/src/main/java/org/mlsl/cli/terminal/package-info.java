/** Reads the input of a command, and writes to its streams and files. */
@NullMarked
package org.mlsl.cli.terminal;

import org.jspecify.annotations.NullMarked;
