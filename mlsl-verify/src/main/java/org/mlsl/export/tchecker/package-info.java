/** Writes the processes and synchronisations of a TChecker file. */
@NullMarked
package org.mlsl.export.tchecker;

import org.jspecify.annotations.NullMarked;
