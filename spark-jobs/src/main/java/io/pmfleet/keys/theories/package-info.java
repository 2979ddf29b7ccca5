/** Each theory of gravity as grids know it. */
@NullMarked
package io.pmfleet.keys.theories;

import org.jspecify.annotations.NullMarked;
