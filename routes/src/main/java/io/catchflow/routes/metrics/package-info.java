/** The pipeline's Micrometer meters. */
@NullMarked
package io.catchflow.routes.metrics;

import org.jspecify.annotations.NullMarked;
