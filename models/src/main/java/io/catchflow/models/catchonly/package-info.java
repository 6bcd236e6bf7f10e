/** Methods that estimate status from catch alone, after FAO Circular 1086, part 1. */
@NullMarked
package io.catchflow.models.catchonly;

import org.jspecify.annotations.NullMarked;
