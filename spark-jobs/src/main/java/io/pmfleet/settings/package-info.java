/** What the user gave for each key, with the line that gave it. */
@NullMarked
package io.pmfleet.settings;

import org.jspecify.annotations.NullMarked;
