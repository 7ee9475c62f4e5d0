/** Hands each task to its engine, and holds what became of it. */
@NullMarked
package org.mlsl.cli.task;

import org.jspecify.annotations.NullMarked;
