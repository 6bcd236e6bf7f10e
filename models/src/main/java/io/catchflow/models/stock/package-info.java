/** What is known of a stock before any method runs: its catch, life history and priors. */
@NullMarked
package io.catchflow.models.stock;

import org.jspecify.annotations.NullMarked;
