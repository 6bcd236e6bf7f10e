/** Sending files to the input topics, and what is remembered of the files that were sent before. */
@NullMarked
package io.catchflow.routes.loads;

import org.jspecify.annotations.NullMarked;
