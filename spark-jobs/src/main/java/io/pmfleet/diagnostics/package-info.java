/** What the user is told about their input, and where in it. */
@NullMarked
package io.pmfleet.diagnostics;

import org.jspecify.annotations.NullMarked;
