/** From checked models to what the engines take. Shared by the mlsl modules; not API. */
@NullMarked
package org.mlsl.elaboration;

import org.jspecify.annotations.NullMarked;
