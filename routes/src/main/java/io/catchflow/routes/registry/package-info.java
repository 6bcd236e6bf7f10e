/** The client of a schema registry that speaks Confluent's REST API. */
@NullMarked
package io.catchflow.routes.registry;

import org.jspecify.annotations.NullMarked;
