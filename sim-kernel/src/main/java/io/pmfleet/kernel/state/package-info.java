/** The bytes of checkpoints, of measurements and of fitted coefficients. */
@NullMarked
package io.pmfleet.kernel.state;

import org.jspecify.annotations.NullMarked;
