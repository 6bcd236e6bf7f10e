/** How good a method is on stocks of known status: out-of-fold estimates and their scores. */
@ApiStatus.Internal
@NullMarked
package io.catchflow.models.validation;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
