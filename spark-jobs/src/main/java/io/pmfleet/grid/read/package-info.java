/** Reads CSV and YAML grids. */
@NullMarked
package io.pmfleet.grid.read;

import org.jspecify.annotations.NullMarked;
