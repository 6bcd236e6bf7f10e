/** Regression and classification trees, to explain errors and to learn from. */
@ApiStatus.Internal
@NullMarked
package io.catchflow.models.trees;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
