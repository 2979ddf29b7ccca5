/** Columns of numbers in binary files: plain runs of them, and HDF5's datasets. */
@NullMarked
package io.pmfleet.formats.binary;

import org.jspecify.annotations.NullMarked;
