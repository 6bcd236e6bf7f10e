/** Sums stocks' class probabilities into shares by area and year. */
@NullMarked
package io.catchflow.processors.areas;

import org.jspecify.annotations.NullMarked;
