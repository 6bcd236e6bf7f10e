/** A steady stream of revisions, to see that memory stays flat and lag bounded. */
@NullMarked
package io.catchflow.benchmarks.soak;

import org.jspecify.annotations.NullMarked;
