/**
 * The learned headline: what it reads of a stock, its model and that model's file, and training.
 */
@NullMarked
package io.catchflow.models.ensemble;

import org.jspecify.annotations.NullMarked;
