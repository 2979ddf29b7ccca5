/** Up to which k a run's results were measured to be good. */
@NullMarked
package io.pmfleet.accuracy;

import org.jspecify.annotations.NullMarked;
