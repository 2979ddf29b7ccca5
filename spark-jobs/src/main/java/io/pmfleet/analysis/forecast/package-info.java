/** Covariances of a data vector, its derivatives, and the Fisher forecasts that they give. */
@NullMarked
package io.pmfleet.analysis.forecast;

import org.jspecify.annotations.NullMarked;
