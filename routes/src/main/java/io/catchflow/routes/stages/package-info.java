/** The Camel routes that run the processors between topics, at least once. */
@NullMarked
package io.catchflow.routes.stages;

import org.jspecify.annotations.NullMarked;
