/** The tables and plots of {@code catchflow shape-priors}. */
@NullMarked
package io.catchflow.studies.shapes;

import org.jspecify.annotations.NullMarked;
