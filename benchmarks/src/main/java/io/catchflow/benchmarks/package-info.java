/**
 * Benchmarks. Each measures Catchflow beside a baseline in the same run, and the figure is their
 * ratio.
 */
@NullMarked
package io.catchflow.benchmarks;

import org.jspecify.annotations.NullMarked;
