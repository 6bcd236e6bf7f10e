/**
 * Checks on a stock's indices, and on a production model's fit to them. They give numbers; plots
 * are drawn from those.
 */
@ApiStatus.Internal
@NullMarked
package io.catchflow.models.diagnostics;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
