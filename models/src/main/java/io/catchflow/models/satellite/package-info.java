/** Primary production from satellite pixels, and its census over an area and a year. */
@ApiStatus.Internal
@NullMarked
package io.catchflow.models.satellite;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
