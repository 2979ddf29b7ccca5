/** One run, its identity, and its way from keys to the kernel's records. */
@NullMarked
package io.pmfleet.run;

import org.jspecify.annotations.NullMarked;
