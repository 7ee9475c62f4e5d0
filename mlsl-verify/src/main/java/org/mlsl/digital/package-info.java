/** The diagram engine: networks on whole time steps (digital clocks), searched symbolically. */
@NullMarked
package org.mlsl.digital;

import org.jspecify.annotations.NullMarked;
