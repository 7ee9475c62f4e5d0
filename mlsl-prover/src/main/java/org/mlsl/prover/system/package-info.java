/** A controller on any number of cars, as a symbolic transition system. */
@NullMarked
package org.mlsl.prover.system;

import org.jspecify.annotations.NullMarked;
