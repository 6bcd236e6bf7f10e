/** Small dense symmetric systems, which the searches, samplers and regressions all meet. */
@ApiStatus.Internal
@NullMarked
package io.catchflow.models.linear;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
