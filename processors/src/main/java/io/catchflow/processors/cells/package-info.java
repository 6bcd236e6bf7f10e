/**
 * A record's cells as text, and how they are read as numbers, units, area codes and flags. Files,
 * JSON and Avro all become such a row, so one set of rules holds for all three.
 */
@NullMarked
package io.catchflow.processors.cells;

import org.jspecify.annotations.NullMarked;
