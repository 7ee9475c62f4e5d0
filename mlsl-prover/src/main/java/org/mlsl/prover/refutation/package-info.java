/** Searches for a run that breaks a property, which the model checker confirms. */
@NullMarked
package org.mlsl.prover.refutation;

import org.jspecify.annotations.NullMarked;
