/** PySCo's parameter files, and its way of naming things. */
@NullMarked
package io.pmfleet.pysco;

import org.jspecify.annotations.NullMarked;
