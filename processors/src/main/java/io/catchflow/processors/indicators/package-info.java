/** Reference lists: their indicators, their coverage, and the proposal of one from landings. */
@NullMarked
package io.catchflow.processors.indicators;

import org.jspecify.annotations.NullMarked;
