/** Linear spectra from CAMB, CLASS or any two columns. */
@NullMarked
package io.pmfleet.formats.linear;

import org.jspecify.annotations.NullMarked;
