/** Verdicts and their evidence as HTML, for the report and the playground. */
@NullMarked
package org.mlsl.cli.page;

import org.jspecify.annotations.NullMarked;
