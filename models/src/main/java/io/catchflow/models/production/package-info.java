/** What the production models share: the curve, its shape priors, and the form of a fit. */
@ApiStatus.Internal
@NullMarked
package io.catchflow.models.production;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
