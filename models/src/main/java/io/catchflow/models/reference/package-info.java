/** Reference points from life history: steepness, per-recruit curves and stock-recruit fits. */
@NullMarked
package io.catchflow.models.reference;

import org.jspecify.annotations.NullMarked;
