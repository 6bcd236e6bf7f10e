/**
 * The Camel component {@code topic}, which gives a route batches of records and commits each once
 * its output is safe in Kafka.
 */
@NullMarked
package io.catchflow.routes.delivery;

import org.jspecify.annotations.NullMarked;
