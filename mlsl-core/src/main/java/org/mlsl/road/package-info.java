/** Facts about cars, roads and sensors. Shared by the mlsl modules; not API. */
@NullMarked
package org.mlsl.road;

import org.jspecify.annotations.NullMarked;
