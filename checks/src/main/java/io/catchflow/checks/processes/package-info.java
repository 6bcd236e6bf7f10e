/** Catchflow and Kafka as real processes on loopback, for the fault suite and the soak. */
@NullMarked
package io.catchflow.checks.processes;

import org.jspecify.annotations.NullMarked;
