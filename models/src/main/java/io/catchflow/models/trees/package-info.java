/** Regression and classification trees, to explain errors and to learn from. */
@NullMarked
package io.catchflow.models.trees;

import org.jspecify.annotations.NullMarked;
