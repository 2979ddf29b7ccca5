/** What is left to do of a grid, in which order, on how many threads and at what cost. */
@NullMarked
package io.pmfleet.ensemble.plan;

import org.jspecify.annotations.NullMarked;
