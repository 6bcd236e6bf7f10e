/** What a sea can produce and how much of that is caught, after FAO Circular 1086, part 2. */
@ApiStatus.Internal
@NullMarked
package io.catchflow.models.ecosystem;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
