/** Random runs under the race semantics of docs/statistics.md, and what is measured on them. */
@NullMarked
package org.mlsl.simulation;

import org.jspecify.annotations.NullMarked;
