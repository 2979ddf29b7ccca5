/**
 * From a campaign's stored results to a covariance, a forecast or a training set.
 *
 * <p>Only one small record of each run is held ({@link io.pmfleet.analysis.RunRecord}), and runs
 * are picked from those. Their measurements are streamed, and summed in an order that the runs
 * alone fix.
 */
@NullMarked
package io.pmfleet.analysis;

import org.jspecify.annotations.NullMarked;
