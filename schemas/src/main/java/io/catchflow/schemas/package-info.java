/** The Avro records of every topic, generated from {@code src/main/avro}, and their encoding. */
@NullMarked
package io.catchflow.schemas;

import org.jspecify.annotations.NullMarked;
