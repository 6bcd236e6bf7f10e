/**
 * Checks on a stock's indices, and on a production model's fit to them. They give numbers; plots
 * are drawn from those.
 */
@NullMarked
package io.catchflow.models.diagnostics;

import org.jspecify.annotations.NullMarked;
