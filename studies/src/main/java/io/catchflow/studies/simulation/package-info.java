/** Design files, and the simulated stocks and input files that they describe. */
@NullMarked
package io.catchflow.studies.simulation;

import org.jspecify.annotations.NullMarked;
