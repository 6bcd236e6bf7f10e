/** Assessments of record: which one stands, how it is published, and the tier of a status. */
@NullMarked
package io.catchflow.processors.records;

import org.jspecify.annotations.NullMarked;
