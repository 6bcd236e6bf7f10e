/** Runs the methods on a stock's series and chooses the headline. */
@NullMarked
package io.catchflow.processors.assessment;

import org.jspecify.annotations.NullMarked;
