/** The modified panel regression of FAO Circular 1086. */
@ApiStatus.Internal
@NullMarked
package io.catchflow.models.panel;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
