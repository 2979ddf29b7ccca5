/** A checked list of rows and runs. */
@NullMarked
package io.pmfleet.grid;

import org.jspecify.annotations.NullMarked;
