/** Fills in a row's defaults, reads its input files, checks it and makes it a run. */
@NullMarked
package io.pmfleet.grid.resolve;

import org.jspecify.annotations.NullMarked;
