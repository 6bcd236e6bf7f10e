/** The list of methods, built for any trained model, and what the pipeline must know of each. */
@ApiStatus.Internal
@NullMarked
package io.catchflow.models.catalogue;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
