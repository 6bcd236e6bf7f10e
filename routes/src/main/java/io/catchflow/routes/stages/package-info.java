/** The Camel routes that run the processors between topics. */
@NullMarked
package io.catchflow.routes.stages;

import org.jspecify.annotations.NullMarked;
