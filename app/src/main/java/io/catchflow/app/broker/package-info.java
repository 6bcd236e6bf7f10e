/** The Kafka broker inside the process, and the folder that it is kept in. */
@NullMarked
package io.catchflow.app.broker;

import org.jspecify.annotations.NullMarked;
