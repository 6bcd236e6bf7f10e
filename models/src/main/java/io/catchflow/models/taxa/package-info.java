/** A taxon's place in the food web: its node and trophic level, as given or as learnt. */
@ApiStatus.Internal
@NullMarked
package io.catchflow.models.taxa;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
