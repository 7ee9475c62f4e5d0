/** The entry point, which picks a command and turns failures into exit statuses. */
@NullMarked
package org.mlsl.cli;

import org.jspecify.annotations.NullMarked;
