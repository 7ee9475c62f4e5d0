/** Multi-valued decision diagrams for sets and relations, with saturation. */
@NullMarked
package org.mlsl.diagram;

import org.jspecify.annotations.NullMarked;
