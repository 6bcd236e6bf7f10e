/** What lies ahead of a stock: projections of a fit's draws, the harvest rule, and catch advice. */
@NullMarked
package io.catchflow.models.outlook;

import org.jspecify.annotations.NullMarked;
