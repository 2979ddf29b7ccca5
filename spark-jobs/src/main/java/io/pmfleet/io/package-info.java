/** Files and folders, on this machine or behind a Hadoop URI. */
@NullMarked
package io.pmfleet.io;

import org.jspecify.annotations.NullMarked;
