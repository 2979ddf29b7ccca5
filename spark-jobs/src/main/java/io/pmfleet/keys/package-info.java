/** Every key, with its range, its default and its other names. */
@NullMarked
package io.pmfleet.keys;

import org.jspecify.annotations.NullMarked;
