/** The tables and plots of {@code catchflow shape-priors}. */
@NullMarked
package io.catchflow.app.shapes;

import org.jspecify.annotations.NullMarked;
