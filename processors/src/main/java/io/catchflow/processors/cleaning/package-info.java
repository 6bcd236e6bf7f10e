/**
 * Turns a row of text, a JSON object or an Avro record into a valid input record, or says what is
 * wrong with it.
 */
@NullMarked
package io.catchflow.processors.cleaning;

import org.jspecify.annotations.NullMarked;
