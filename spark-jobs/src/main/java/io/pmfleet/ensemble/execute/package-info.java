/** Carries out a plan, with one Spark task for each run. */
@NullMarked
package io.pmfleet.ensemble.execute;

import org.jspecify.annotations.NullMarked;
