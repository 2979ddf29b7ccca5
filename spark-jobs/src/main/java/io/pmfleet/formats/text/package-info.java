/** Text as users save it, in tables, columns of numbers and YAML. */
@NullMarked
package io.pmfleet.formats.text;

import org.jspecify.annotations.NullMarked;
