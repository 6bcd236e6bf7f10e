/**
 * The state-space model of biomass and fishing pressure behind the headline: its equations, the
 * evidence as observations of its state, and its posterior by Laplace's approximation.
 */
@ApiStatus.Internal
@NullMarked
package io.catchflow.models.joint;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
