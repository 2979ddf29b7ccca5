/** The statistics, one class each, and what they share. */
@NullMarked
package io.pmfleet.kernel.measure;

import org.jspecify.annotations.NullMarked;
