/** Formulas, cars and views in linear arithmetic, and the cut-off of a formula. */
@NullMarked
package org.mlsl.prover.encoding;

import org.jspecify.annotations.NullMarked;
