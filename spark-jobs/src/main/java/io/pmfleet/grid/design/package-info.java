/** The parts of a YAML group that multiply its rows, such as samples, seeds and derivatives. */
@NullMarked
package io.pmfleet.grid.design;

import org.jspecify.annotations.NullMarked;
