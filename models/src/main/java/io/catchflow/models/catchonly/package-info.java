/** Methods that estimate status from catch alone, after FAO Circular 1086, part 1. */
@ApiStatus.Internal
@NullMarked
package io.catchflow.models.catchonly;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
