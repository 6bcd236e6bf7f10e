/** The fault suite: seeded faults against real processes, each compared with an undisturbed run. */
@NullMarked
package io.catchflow.benchmarks.faults;

import org.jspecify.annotations.NullMarked;
