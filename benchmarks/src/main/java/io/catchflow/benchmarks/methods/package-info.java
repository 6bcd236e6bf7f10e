/** The speed of the methods beside its targets, with C and JAGS as baselines. */
@NullMarked
package io.catchflow.benchmarks.methods;

import org.jspecify.annotations.NullMarked;
