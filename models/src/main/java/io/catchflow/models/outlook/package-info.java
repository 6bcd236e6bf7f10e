/** What lies ahead of a stock: projections of a fit's draws, the harvest rule, and catch advice. */
@ApiStatus.Internal
@NullMarked
package io.catchflow.models.outlook;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
