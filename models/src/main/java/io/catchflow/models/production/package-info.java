/** What the production models share: the curve, its shape priors, and the form of a fit. */
@NullMarked
package io.catchflow.models.production;

import org.jspecify.annotations.NullMarked;
