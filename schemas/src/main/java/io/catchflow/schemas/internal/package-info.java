/** The records of Catchflow's own topics and stores, generated from {@code src/main/avro}. */
@ApiStatus.Internal
package io.catchflow.schemas.internal;

import org.jetbrains.annotations.ApiStatus;
