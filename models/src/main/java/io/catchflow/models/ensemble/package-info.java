/**
 * The learned headline: what it reads of a stock, its model and that model's file, and training.
 */
@ApiStatus.Internal
@NullMarked
package io.catchflow.models.ensemble;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
