/** Reference points from life history: steepness, per-recruit curves and stock-recruit fits. */
@ApiStatus.Internal
@NullMarked
package io.catchflow.models.reference;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
