/** Stocks of known status, and the scoring of methods on them, for train and evaluate. */
@NullMarked
package io.catchflow.studies.learning;

import org.jspecify.annotations.NullMarked;
