/** The exactly-once Kafka Streams topology. It only keeps state; the stages do the science. */
@NullMarked
package io.catchflow.routes.folds;

import org.jspecify.annotations.NullMarked;
