/** Design files, and the simulated stocks and input files that they describe. */
@NullMarked
package io.catchflow.app.simulation;

import org.jspecify.annotations.NullMarked;
