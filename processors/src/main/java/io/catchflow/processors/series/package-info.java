/** Puts a stock's facts together into the series that is fitted, and flags what looks doubtful. */
@NullMarked
package io.catchflow.processors.series;

import org.jspecify.annotations.NullMarked;
