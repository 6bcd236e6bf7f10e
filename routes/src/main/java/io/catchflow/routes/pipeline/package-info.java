/** The pipeline as a whole: starting it, feeding it, and knowing when it has drained. */
@NullMarked
package io.catchflow.routes.pipeline;

import org.jspecify.annotations.NullMarked;
