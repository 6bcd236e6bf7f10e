/** The age-structured operating model of FAO Circular 1086, which makes stocks of known status. */
@ApiStatus.Internal
@NullMarked
package io.catchflow.models.simulation;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
