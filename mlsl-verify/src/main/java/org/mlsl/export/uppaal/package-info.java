/** Writes the declarations, templates and queries of an UPPAAL document. */
@NullMarked
package org.mlsl.export.uppaal;

import org.jspecify.annotations.NullMarked;
