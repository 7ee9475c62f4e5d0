/** Finds and proves an inductive invariant, by dropping the candidates that a step breaks. */
@NullMarked
package org.mlsl.prover.induction;

import org.jspecify.annotations.NullMarked;
