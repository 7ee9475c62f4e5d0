/** What the exports share: the ground network, identifiers, arithmetic and size limits. */
@NullMarked
package org.mlsl.export.common;

import org.jspecify.annotations.NullMarked;
