/** Outcomes as text, JSON or a page, and the exit status that they add up to. */
@NullMarked
package org.mlsl.cli.report;

import org.jspecify.annotations.NullMarked;
