/** Simulated stocks in a running service: its memory, lag and disk, and its restarts. */
@NullMarked
package io.catchflow.benchmarks.soak;

import org.jspecify.annotations.NullMarked;
